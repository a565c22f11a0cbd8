#!/usr/bin/env bash
# Runs a backtest as a Slurm job array, then merges the shards in a job that waits for them.
#
#   scripts/slurm-backtest.sh SHARDS DIR BACKTEST_FLAGS...
#   scripts/slurm-backtest.sh 8 study --curves jepx --from 2024-07-01 --to 2024-12-31 --methods all
#
# Shards go to DIR/shard-I, logs to DIR/logs and the results to DIR/merged. The same command resumes unfinished shards.
# CURVECAST names the tool, CPUS the cores of a shard, and SBATCH_FLAGS adds to sbatch, as in "--mem=8G --time=2:00:00".
# SHARDS written as 8%2 runs two at a time. An --array in SBATCH_FLAGS goes to the shards alone.
set -euo pipefail

if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*(%[1-9][0-9]*)?$ ]]; then
  sed -n '2,9s/^# \{0,1\}//p' "$0" >&2
  exit 2
fi
shards=${1%%%*} tasks=1-$1 folder=$2
shift 2

if ! tool=$(command -v "${CURVECAST:-curvecast}"); then
  echo "error: ${CURVECAST:-curvecast} is not on the PATH. Install it where the nodes can see it, or set CURVECAST." >&2
  exit 2
fi

# The tool refuses a flag given twice, so look for ours among the user's, in @files too.
words=()
for word in "$@"; do
  if [[ $word == @* && -f ${word#@} ]]; then
    read -rd '' -a more < <(grep -v '^[[:space:]]*#' "${word#@}" | tr -d '\r') || true
    words+=("${more[@]}")
  else
    words+=("$word")
  fi
done
threads=
for ((i = 0; i < ${#words[@]}; i++)); do
  case ${words[i]} in
    --threads) threads=${words[i + 1]:-} ;;
    --threads[=:]*) threads=${words[i]#--threads?} ;;
    --out | --out[=:]* | --shard | --shard[=:]*)
      echo "error: the script sets --out and --shard for each shard. Remove ${words[i]}." >&2
      exit 2
      ;;
  esac
done
cpus=${CPUS:-${threads:-2}}
[[ -n $threads ]] || set -- "$@" --threads "$cpus"

# An array flag would make an array of the merge job too.
wanted=${SBATCH_ARRAY_INX:-}
unset SBATCH_ARRAY_INX
read -ra given <<<"${SBATCH_FLAGS:-}"
extra=()
for ((i = 0; i < ${#given[@]}; i++)); do
  case ${given[i]} in
    --array | -a) wanted=${given[++i]:-} ;;
    --array=*) wanted=${given[i]#--array=} ;;
    -a*) wanted=${given[i]#-a} ;;
    *) extra+=("${given[i]}") ;;
  esac
done
case $wanted in
  '') ;;
  %*) tasks=1-$shards$wanted ;;
  0*) echo "error: shards are numbered from 1, but the array is $wanted. Give 1-$shards." >&2; exit 2 ;;
  *) tasks=$wanted ;;
esac
mkdir -p "$folder/logs"

submit() {
  sbatch --parsable "${extra[@]}" "$@" | cut -d';' -f1
}

array=$(submit --job-name=curvecast --array="$tasks" --cpus-per-task="$cpus" --requeue --output="$folder/logs/shard-%a.log" \
  /dev/stdin "$tool" "$folder" "$shards" "$@" <<'JOB'
#!/usr/bin/env bash
exec "$1" backtest --shard "$SLURM_ARRAY_TASK_ID/$3" --out "$2/shard-$SLURM_ARRAY_TASK_ID" "${@:4}"
JOB
)

folders=()
for ((shard = 1; shard <= shards; shard++)); do
  folders+=("$folder/shard-$shard")
done

# afterany rather than afterok: if a shard fails, merge names it instead of waiting for ever.
merge=$(submit --job-name=curvecast-merge --dependency="afterany:$array" --output="$folder/logs/merge.log" \
  /dev/stdin "$tool" merge "${folders[@]}" --out "$folder/merged" <<'JOB'
#!/usr/bin/env bash
exec "$@"
JOB
)

echo "Submitted $shards shards as job $array and their merge as job $merge. Results will be in $folder/merged, logs in $folder/logs."
