#!/bin/sh
# Commands written against release 0.2, with the options that it added. It never changes.
set -eu
printf 'day,time,a,b\n2025-03-01,06:00,350,1\n2025-03-02,06:00,-99,2\n2025-03-03,06:00,20,8\n2025-03-07,06:00,40,9\n' > t.csv
printf 'x,1,2,4\ny,1,4,16\n' > rows.csv
batten eval t.csv -x day+time -y a --na -99 --wrap 360 --method linear --at-rows
batten eval t.csv -y b --max-gap 2d --method linear --step 1d
batten eval t.csv -y b --period 8d --method step --lines 2:4 --at 2025-03-10T12:00
batten eval t.csv -y b --smooth 0 --at-file t.csv
batten eval rows.csv --transpose --derivative 1 --at 3
batten eval rows.csv --transpose --method linear --integral --at 2
batten eval rows.csv --transpose --method linear --solve 10 --repeats jump
batten plot t.csv -y b --log y --smooth auto --header 1 -o p.svg
