#!/usr/bin/env bash
# A sweep as a Slurm job, or as a job array with a shard to each task. Submitting it again resumes it.
#
#   sbatch --ntasks=64 scripts/sweep.slurm CASE.yaml DIR [options]
#
#   job=$(sbatch --parsable --array=1-8 --ntasks=16 scripts/sweep.slurm CASE.yaml DIR)
#   sbatch --dependency=afterok:"$job" scripts/sweep.slurm merge DIR
#
# HYDROSPINDLE is the program, by default build/hydrospindle. LAUNCHER starts its ranks, by default
# mpirun; some sites want "srun" or "srun --mpi=pmix".
#SBATCH --job-name=hydrospindle
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail
# Load here the modules that the program was built with.

program=${HYDROSPINDLE:-build/hydrospindle}
read -ra launcher <<<"${LAUNCHER:-mpirun -n ${SLURM_NTASKS:-1}}"
(($# >= 2)) || { echo "usage: sbatch sweep.slurm CASE.yaml DIR [options], or merge DIR" >&2; exit 2; }
[[ $1 != merge ]] || exec "${launcher[@]}" "$program" merge "$2"

shard=()
if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then
  shard=(--shard "$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))/$((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1))")
fi
exec "${launcher[@]}" "$program" run "$1" -o "$2" --resume "${shard[@]}" "${@:3}"
