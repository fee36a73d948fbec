#!/usr/bin/env bash
# The example program, as its users meet it. Usage: example.sh PROGRAM
set -uo pipefail
program=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
status=0

fail() { echo "FAILED: $*"; status=1; }

# gives EXPECTED ARGUMENT...
gives() {
  "$program" "${@:2}" >out 2>err || fail "${*:2}: $(cat err)"
  printf '%b' "$1" | cmp -s - out || fail "${*:2} wrote $(cat out)"
}

# refuses PATTERN ARGUMENT...
refuses() {
  if "$program" "${@:2}" >out 2>err; then fail "${*:2} was accepted"; fi
  grep -q -e "$1" err || fail "${*:2} said $(cat err)"
  [[ ! -s out ]] || fail "${*:2} wrote $(cat out)"
}

printf '{ "a": [1, "é😀"] }\r\n' >plain.json
compact='{"a":[1,"é😀"]}\n'
gives "$compact" plain.json
grep -q 'kernel.*geneous.*B/s' err || fail "the report was $(cat err)"
gives "$compact" <plain.json
gives "$compact" - <plain.json
gives '{\n  "a": [\n    1,\n    "é😀"\n  ]\n}\n' --pretty plain.json
for encoding in UTF-8 UTF-16LE UTF-16BE; do
  { printf '\xEF\xBB\xBF'; cat plain.json; } | iconv -f UTF-8 -t $encoding >marked.json
  gives "$compact" marked.json
done

printf '[ 1 ]\r\n\n{"b": 2}\n3' >log.jsonl
gives '[1]\n{"b":2}\n3\n' --lines log.jsonl
printf '[1]\n{"b":' >cut.jsonl
refuses 'cut.jsonl: line 2' --lines cut.jsonl
refuses 'log.jsonl.*--lines' log.jsonl

printf '1\r[2]\r' >mac.jsonl
gives '1\n[2]\n' --lines mac.jsonl

# explains TEXT PATTERN ARGUMENT...
explains() { printf '%b' "$1" >bad.json; refuses "bad.json: $2" "${@:3}" bad.json; }
explains '{\n "é": [1,\n ]}' 'line 2, column 9: a trailing comma'
explains '[1, // one\r\n 2]' 'line 1, column 5: .*comments'
explains '[\r1,\rNaN]' 'line 3, column 1: .*NaN'
explains '```json\n{}\n```' 'line 1, column 1: .*Markdown'
explains '{}\n```' 'line 2, column 1: .*Markdown'
explains '{"a" 1}' 'line 1, column 6: .*colon'
explains '[01]' 'line 1, column 2: .*number'
explains '["\\x"]' 'line 1, column 2: .*escape'
explains '[1 2]' 'line 1, column 4: .*comma or ]'
explains '[\n  1\n]\n' 'line 1, column 2: .*leave out --lines' --lines

: >empty.json
printf '"\xE9"' >latin.json
printf '\xFF\xFE"\x00\x00\xD8"\x00' >surrogate.json
iconv -f UTF-8 -t UTF-16LE plain.json >unmarked.json
refuses 'empty.json.*[Ee]mpty' empty.json
refuses 'latin.json.*UTF-8' latin.json
refuses 'surrogate.json.*UTF-16' surrogate.json
refuses 'unmarked.json.*byte-order mark' unmarked.json
refuses 'missing.json.*No such file' missing.json
refuses 'directory' .
refuses 'unknown option' --fast
refuses 'cannot be combined' --pretty --lines
refuses 'needs a file' -o

echo before >kept.json
chmod 600 kept.json
ln -s kept.json link.json
refuses cut.jsonl --lines -o kept.json cut.jsonl
[[ $(cat kept.json) == before ]] || fail "a failed run changed the output file"
gives '' -o link.json plain.json
printf '%b' "$compact" | cmp -s - kept.json || fail "-o wrote $(cat kept.json)"
[[ -L link.json && -n $(find kept.json -perm 600) ]] || fail "-o lost the link or the permissions"
refuses 'nowhere/out.json' -o nowhere/out.json plain.json
if [[ -e /dev/full ]]; then refuses 'No space' -o /dev/full plain.json; fi
"$program" --help | grep -q -e --pretty || fail "--help"
exit $status
