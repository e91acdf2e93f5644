#!/bin/bash
# Builds a library as a Slurm array job, one shard a task:
#
#   sbatch --array=0-15 --cpus-per-task=8 slurm.sh LIBRARY OUT [FLAG...]
#
# Every node must see texgraph, LIBRARY, OUT and the cache. The array must have no gaps. After a
# failure, submit the whole array again: finished files are skipped.
#
# The cache is .texgraph-cache in the folder from which the job is submitted. To share one with
# other people and projects, give the flags --cache DIR and --cache-size SIZE.
#SBATCH --job-name=texgraph
#SBATCH --array=0-3
#SBATCH --cpus-per-task=2
set -euo pipefail

library=$1 out=$2
shift 2
if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
	echo "the array has gaps, so some graphs would not be built" >&2
	exit 2
fi
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN))/$SLURM_ARRAY_TASK_COUNT

exec texgraph build --shard "$shard" --jobs "${SLURM_CPUS_PER_TASK:-1}" --output "$out" \
	--cache .texgraph-cache "$@" -- "$library"
