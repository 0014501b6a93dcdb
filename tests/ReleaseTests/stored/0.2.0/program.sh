# Uses the commands and flags that were new in 0.2.0, and prints what scripts rely on. It is never edited.
set -eu
fields() {
    python3 -c 'import json, sys; record = json.load(sys.stdin); print(*[record[name] for name in sys.argv[1:]])' "$@"
}
moves="moves.csv --lengths lengths.csv --columns amount=Trips"

srflp solve $moves --constraints rules.txt --start today.csv --move-worth 2 --method exact --title "South hall" \
    --csv-decimal comma --json -o new.json -o new.csv -o new.html |
    fields format cost order facilities status lower_bound gap
cat new.csv
srflp solve $moves --method exact --gap 0% --certificate - 2> /dev/null | srflp verify $moves -
srflp solve $moves --method multilevel --iterations 1 --json | fields method
printf '%%%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 -7\n3 1 2\n' | gzip > star.mtx.gz
srflp solve star.mtx.gz --weights absolute --json | fields cost status
srflp bench star.mtx.gz --weights pattern --runs 2 -o - 2> /dev/null |
    srflp report - --table markdown --table-columns best | grep -c star

# What 0.2.0 stored.
for layout in result.json result.csv; do
    srflp evaluate $moves --constraints rules.txt --order $layout --json | fields cost order broken
done
srflp verify $moves proof.json
