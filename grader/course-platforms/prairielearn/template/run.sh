#!/bin/sh
# PrairieLearn runs this as /grade/tests/run.sh, as root, for each submission.
set -eu
cd "$(dirname "$0")/.."

# This stands unless grading ends well. "Not gradable" changes no score and costs no attempt.
mkdir -p results student
cat >results/results.json <<'END'
{"gradable": false, "format_errors": ["The grader failed, through no fault of yours. No attempt was used. Please tell the course staff."]}
END

# Where bubblewrap may not run, the student's program is kept out by running as another user.
chmod go-w . results results/results.json
for entry in *; do
  [ "$entry" = results ] || chmod go= "$entry"
done

# PrairieLearn reads the result only after a status of 0.
node tests/heapgrade/dist/grade.js lab run tests/lab --for prairielearn --checker valgrind \
  --submission student --results results || echo "Not graded: heapgrade ended with status $?." >&2
