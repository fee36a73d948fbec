name: CI
on: [push, pull_request]
jobs:
  checks:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --security-opt seccomp=unconfined  # ThreadSanitizer runs without address randomization.
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
