#!/bin/sh
# After a run of CTest, in the build folder: says why tests were skipped, which CTest leaves in its log.
cat Testing/Temporary/LastTest.log.tmp* 2>/dev/null | grep '^skipped: ' | sort -u
