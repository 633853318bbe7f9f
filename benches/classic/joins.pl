% Joins over asserted facts, on first and later arguments.

:- dynamic((employee/4, department/3, project/3)).

fill :- between(1, 5000, Id), Unit is Id * 7 mod 100, Pay is 200 + Id * 37 mod 500, Boss is Id // 8,
        assertz(employee(Id, Unit, Pay, Boss)), fail.
fill :- between(0, 99, Unit), City is Unit mod 12, Budget is Unit * 13 mod 50, assertz(department(Unit, City, Budget)), fail.
fill :- between(1, 10000, N), Id is N * 31 mod 5000 + 1, Topic is N mod 400, assertz(project(N, Id, Topic)), fail.
fill.

:- initialization(fill).

outearns_boss(Id) :- employee(Id, _, Pay, Boss), employee(Boss, _, Less, _), Pay > Less.

works_in(City, Topic) :- department(Unit, City, Budget), Budget > 10, employee(Id, Unit, _, _), project(_, Id, Topic).

colleagues(A, B) :- project(_, A, 7), employee(A, Unit, _, _), employee(B, Unit, _, _), A \== B, \+ employee(_, _, _, B).

rounds(100).
round :-
    findall(Id, outearns_boss(Id), [_|_]),
    findall(Topic, (between(0, 5, City), works_in(City, Topic)), [_|_]),
    findall(A-B, colleagues(A, B), [_|_]).
