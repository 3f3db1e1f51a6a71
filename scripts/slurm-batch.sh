#!/usr/bin/env bash
# One shard of a batch for each task of a Slurm job array, numbered from 1 with no gaps:
#
#   sbatch --array=1-100 slurm-batch.sh ARCHIVE --out RESULTS
#   swathscope merge RESULTS
#
# Submit it again to finish what a time limit cut short. SWATHSCOPE is the command, if it is not on the PATH.
#SBATCH --job-name=swathscope
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
set -euo pipefail
exec "${SWATHSCOPE:-swathscope}" batch "$@" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
