# Uses every command and flag of 0.1.0, and prints what scripts rely on. It is never edited.
set -eu
fields() {
    python3 -c 'import json, sys; record = json.load(sys.stdin); print(*[record[name] for name in sys.argv[1:]])' "$@"
}
status() { "$@" > /dev/null 2>&1 && echo "status 0" || echo "status $?"; }

printf 'From,To,Trips,Metres\nSaw,Lathe,8,1\nMill,Saw,5,1\nLathe,Mill,2,1\n' > moves.csv
printf 'Machine,Length,Width\nSaw,4,1\nLathe,3,1\nMill,5,1\n' > lengths.csv
printf 'Title\n;Saw;Lathe;Mill\nSaw;0;8,5;5\nLathe;8,5;0;2\nMill;5;2;0\n' > chart.csv
printf ',Saw,Lathe,Mill\nSaw,,A,E\nLathe,,,U\nMill,,,\n' > closeness.csv
printf 'Saw first\nMill before Lathe\n' > rules.txt
moves="moves.csv --lengths lengths.csv --flow-column Trips --length-column Length"

srflp solve $moves --constraints rules.txt --start Saw,Mill,Lathe --clearance 0.5 --method exact --seed 7 --threads 1 \
    --time-limit 60 --iterations 1000 --target 0 --memory-limit 100M --trace trace.csv --json \
    -o new.json --output new.csv -o new.svg -o new.html |
    fields format cost order facilities status stop method seed threads
cat new.csv
head -n 1 trace.csv | cut -d, -f1,2
srflp solve chart.csv --format chart --range A2:D5 --decimal comma --flows directed --json | fields cost
srflp solve closeness.csv --scale A=4,E=3,I=2,O=1,U=0,X=-1 --json | fields cost
srflp solve workshop.xlsx --sheet 1 --method memetic --json | fields cost
srflp solve $moves --method els --starts 2 --pool bi2+fi3 --chain-report --json | fields cost method smallest_pool

# The results that 0.1.0 stored.
for order in result.json result.csv 1,3,2; do
    srflp evaluate $moves --order $order --start Lathe,Saw,Mill --json | fields cost order broken before | cut -c1-70
    srflp solve $moves --start $order --json | fields cost
done

srflp generate --size 6 --seed 3 --density 0.5 --length-range 1..9 --flow-range 1..5 | tee random.txt
srflp solve - --json < random.txt | fields cost status
printf 'name,value\nrandom,1\n' > values.csv
srflp bench random.txt --runs 4 --shard 1/2 --label first --output runs.jsonl --values values.csv --within 1 \
    --table csv > /dev/null
while read -r record; do echo "$record" | fields seed cost; done < runs.jsonl
status srflp report runs.jsonl --instance random -o table.json --values values.csv --within 1 --json

status srflp solve none.csv
status srflp evaluate $moves --order Lathe,Saw,Mill --constraints rules.txt
