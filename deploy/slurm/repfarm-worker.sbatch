#!/bin/sh
# Lends one allocation to a farm until its time is up. For ten of them:
#   sbatch --array=1-10 repfarm-worker.sbatch HOST:PORT TOKEN_FILE
#SBATCH --job-name=repfarm-worker
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=1G
#SBATCH --time=08:00:00
#SBATCH --signal=B:TERM@180
#SBATCH --requeue
set -eu
if [ $# -lt 2 ]; then
  echo "Usage: sbatch repfarm-worker.sbatch HOST:PORT TOKEN_FILE [worker options]" >&2
  exit 2
fi
address=$1 token_file=$2
shift 2

# With exec, the signal that Slurm sends three minutes before the end reaches the worker.
exec "${REPFARM:-repfarm}" worker --join "$address" --token-file "$token_file" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --name "${SLURMD_NODENAME:-slurm}-${SLURM_JOB_ID:-0}" \
  --drain-time 160s "$@"
