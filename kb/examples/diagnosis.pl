% Diagnosis: the cheapest set of faults that explains what is seen.

:- abducible(flat_battery, 4).
:- abducible(empty_tank, 3).
:- abducible(blown/1, 2).
:- abducible(left_on/1, 1).

wont_start :- no_power.
wont_start :- empty_tank.
dark(_) :- no_power.
dark(Lamp) :- fuse(Lamp, Fuse), blown(Fuse).
no_power :- flat_battery.
no_power :- parked(overnight), left_on(_), cost(2).

fuse(headlamp, f1).
fuse(cabin_lamp, f2).
parked(overnight).
gauge(half).

contradiction :- empty_tank, gauge(half).
