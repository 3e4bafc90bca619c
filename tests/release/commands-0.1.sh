#!/bin/sh
# Commands written against release 0.1, with every option that they had. It never changes.
set -eu
printf 'title\nDay;a;b\n01/03/2025;1,5;1\n02/03/2025;2;0\n02/03/2025;3;0\n05/03/2025;4;8\n' > t.csv
table="t.csv -x day -y a,b --separator semicolon --decimal comma --dates dmy --header yes --skip 1 --repeats mean"
# shellcheck disable=SC2086 # the options are meant to split
{
  batten eval $table --encoding latin1 --method linear --step 1d
  batten eval $table --method step --count 3 -o out.csv && cat out.csv
  batten eval $table --method akima --degree 4 --extrapolate clamp --at 2025-03-02,2025-04-01
  batten compare $table --method linear,pchip | grep -E '^(linear|pchip) '
  batten plot $table --method pchip,linear --title t --xrange 2025-03-01,2025-03-09 --yrange 1,9 --logy -o p.svg
  echo 'print(a, ...)' | batten -l string -e 'a = 1' - z
}
