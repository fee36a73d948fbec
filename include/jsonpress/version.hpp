#pragma once

// The build reads the project's version from these three lines.
#define JSONPRESS_VERSION_MAJOR 1
#define JSONPRESS_VERSION_MINOR 3
#define JSONPRESS_VERSION_PATCH 0

/// The version as one number that `#if` can compare: 1.2.3 is 10203.
#define JSONPRESS_VERSION \
  (JSONPRESS_VERSION_MAJOR * 10000 + JSONPRESS_VERSION_MINOR * 100 + JSONPRESS_VERSION_PATCH)
