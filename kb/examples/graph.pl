% A closure over a graph with cycles. reach/2 is plainly left-recursive, so the chart proves it unasked.

reach(From, To) :- reach(From, Via), line(Via, To, _).
reach(From, To) :- line(From, To, _).

% A table with a mode keeps only the least fare for each pair of stations.
:- table fare(_, _, min).
fare(From, To, Yen) :- line(From, To, Yen).
fare(From, To, Yen) :- fare(From, Via, First), line(Via, To, Rest), Yen is First + Rest.

cut_off(From, To) :- station(From), station(To), From \== To, \+ reach(From, To).

station(Name) :- member(Name, [高松, 坂出, 丸亀, 琴平, 直島]).

line(高松, 坂出, 460).
line(坂出, 高松, 460).
line(坂出, 丸亀, 240).
line(丸亀, 琴平, 360).
line(高松, 琴平, 1100).
line(直島, 高松, 520).
