#!/usr/bin/env bash
#SBATCH --job-name=elench-merge
# Writes FOLDER/results.jsonl if every shard is whole. Arguments: TASKS FOLDER
set -euo pipefail
tasks=$1
cd "$2"

parts=()
for task in $(seq "$tasks"); do
  if [ ! -e "part-$task-of-$tasks.done" ]; then
    echo "task $task did not finish: see part-$task.log, and submit again"
    exit 1
  fi
  parts+=("part-$task-of-$tasks.jsonl")
done
LC_ALL=C sort "${parts[@]}" > results.partial
mv results.partial results.jsonl
grep -o '"verdict":"[a-z]*"' results.jsonl | cut -d '"' -f 4 | sort | uniq -c
