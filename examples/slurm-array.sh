#!/usr/bin/env bash
# Runs one shard of a batch in each task of a Slurm job array:
#
#   sbatch --array=1-8 --cpus-per-task=4 slurm-array.sh FOLDER SCENE... [OPTION]...
#
# The shards go into FOLDER. When all are done, `pronav batch SCENE... [OPTION]... --merge FOLDER`
# joins them. A task that is requeued or submitted again resumes from its finished rows.
# PRONAV names the program, if it is not on the PATH.
#
#SBATCH --job-name=pronav
#SBATCH --ntasks=1
#SBATCH --requeue
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N slurm-array.sh FOLDER SCENE... [OPTION]..." >&2
    exit 2
fi
folder=$1
shift

# The array may start at any number, but may have no gaps.
first=${SLURM_ARRAY_TASK_MIN:?}
shard=$((SLURM_ARRAY_TASK_ID - first + 1))
shards=$SLURM_ARRAY_TASK_COUNT
if ((${SLURM_ARRAY_TASK_MAX:?} - first + 1 != shards)); then
    echo "slurm-array.sh: the array must be one range, such as 1-8" >&2
    exit 2
fi

mkdir -p -- "$folder"
status=0
"${PRONAV:-pronav}" batch --shard "$shard/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
    --resume --output "$folder/shard-$shard-of-$shards.csv" "$@" || status=$?

# A robot that missed its goal is a result, not a failed job.
exit $((status == 1 ? 0 : status))
