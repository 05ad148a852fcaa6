#!/usr/bin/env bash
#SBATCH --job-name=elench
#SBATCH --requeue
# One task of the array. Arguments: ELENCH TASKS FOLDER BATCH_ARGUMENT...
set -u
elench=$1 tasks=$2 part=$3/part-$SLURM_ARRAY_TASK_ID-of-$2
shift 3

"$elench" batch --shard "$SLURM_ARRAY_TASK_ID/$tasks" --output "$part.jsonl" "$@"
code=$?
# Code 3 also means that every problem has its row, though one is wrong or a fault.
case $code in 0 | 3) touch "$part.done" ;; esac
exit $code
