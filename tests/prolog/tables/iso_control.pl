% Control constructs, all solutions and the database: ISO/IEC 13211-1, 7.8, 8.8 to 8.10 and 8.15.

:- dynamic(tide/2).
:- dynamic(rule/1).
:- dynamic(queue/1).
:- dynamic(scratch/1).

tide(mon, low).
tide(tue, high).
tide(mon, high).
tide(wed, low).

rule(X) :- X, ( tide(X, _) ; X ).
rule(done).

fixed(1).

% call/N and cut
all(X, (member(X, [1, 2]), call(!)), [1, 2]).
all(X, call((member(X, [1, 2]), !)), [1]).
all(X, (G = !, call((member(X, [1, 2]), G))), [1]).
all(X, call((G = !, member(X, [1, 2]), G)), [1, 2]).
all(X, ((member(X, [1, 2]), !) -> true ; X = 3), [1]).
all(X, ((!, fail) -> X = 1 ; X = 2), [2]).
all(X, (true -> member(X, [1, 2]) ; X = 3), [1, 2]).
all(X, (X = 1, ! ; X = 2), [1]).
all(X, (member(X, [1, 2]), \+ (!, fail)), [1, 2]).
all(X, once(member(X, [1, 2])), [1]).
all(X, call(;, X = 1, X = 2), [1, 2]).
all(X, call(call(call(=), X), a), [a]).
no((fail -> true)).
no((repeat, !, fail)).
no(false).
raises(call(_), instantiation_error).
raises(call(_, a), instantiation_error).
raises(call(7), type_error(callable, 7)).
raises(call(7, a), type_error(callable, 7)).
raises(call((fail, 7)), type_error(callable, (fail, 7))).
raises(call((true ; 7)), type_error(callable, (true ; 7))).
raises(call((true, _)), instantiation_error).
raises(\+ _, instantiation_error).
raises(\+ 7, type_error(callable, 7)).
raises(once(_), instantiation_error).
raises(once(7), type_error(callable, 7)).
raises(nowhere(1), existence_error(procedure, nowhere/1)).
raises(halt(_), instantiation_error).
raises(halt(now), type_error(integer, now)).

% catch/3 and throw/1
all(X, catch(member(X, [1, 2]), _, true), [1, 2]).
all(X-Y, catch((X = 1, throw(ball(X))), ball(Y), true), [_-1]).
all(X, catch(catch(throw(outer), inner, X = 1), outer, X = 2), [2]).
all(X, catch((catch(member(_, [1, 2]), _, X = in), throw(late)), late, X = out), [out]).
all(X, catch((member(X, [1, 2]), X > 1, throw(t) ; X = 3), t, X = 4), [4]).
all(X, (member(X, [1, 2]), catch(!, _, true)), [1, 2]).
yes(catch(7, error(type_error(callable, 7), _), true)).
raises(throw(_), instantiation_error).

% findall/3, bagof/3 and setof/3
yes(findall(_, fail, [])).
all(L, findall(X-_, (X = 1 ; X = 1), L), [[1-_, 1-_]]).
all(D-L, bagof(T, tide(D, T), L), [mon-[low, high], tue-[high], wed-[low]]).
all(D-L, setof(T, tide(D, T), L), [mon-[high, low], tue-[high], wed-[low]]).
all(L, bagof(T, D^tide(D, T), L), [[low, high, high, low]]).
all(L, setof(T, D^tide(D, T), L), [[high, low]]).
all(L, setof(T-Ds, setof(D, tide(D, T), Ds), L), [[high-[mon, tue], low-[mon, wed]]]).
all(L, bagof(X, f(Y, Z)^member(X-Y-Z, [1-a-b, 2-c-d]), L), [[1, 2]]).
all(Y-Z-L, bagof(X, (X = Y ; X = Z), L), [A-B-[A, B]]).
all(Y-Z-L, bagof(X, (X = Y ; X = Z ; Y = 1), L), [A-B-[A, B], 1-_-[_]]).
all(L, bagof(X, member(X-_, [1-a, 2-a]), L), [[1, 2]]).
all(L, setof(X, member(X, [b, 1, f(a), a, 1]), L), [[1, a, b, f(a)]]).
no(bagof(_, fail, _)).
no(setof(_, fail, _)).
no(setof(X, member(X, [2, 1]), [2, 1])).
raises(findall(_, _, _), instantiation_error).
raises(findall(_, 7, _), type_error(callable, 7)).
raises(findall(X, X = 1, [_|end]), type_error(list, [_|end])).
raises(bagof(_, _^_, _), instantiation_error).
raises(bagof(_, 7, _), type_error(callable, 7)).
raises(bagof(X, X = 1, end), type_error(list, end)).
raises(setof(_, _, _), instantiation_error).
raises(setof(_, _^7, _), type_error(callable, 7)).
raises(setof(X, X = 1, [_|end]), type_error(list, [_|end])).

% clause/2 and current_predicate/1
all(T-B, clause(tide(mon, T), B), [low-true, high-true]).
all(X-B, clause(rule(X), B), [Y-(call(Y), (tide(Y, _) ; call(Y))), done-true]).
no(clause(nowhere, _)).
raises(clause(_, _), instantiation_error).
raises(clause(7, _), type_error(callable, 7)).
raises(clause(tide(_, _), 7), type_error(callable, 7)).
raises(clause(atom(_), _), permission_error(access, private_procedure, atom/1)).
raises(clause(fixed(_), _), permission_error(access, private_procedure, fixed/1)).
all(N, current_predicate(tide/N), [2]).
yes(current_predicate(fixed/1)).
yes((current_predicate(I), I == fixed/1)).
no(current_predicate(atom/_)).
no(current_predicate(nowhere/_)).
raises(current_predicate(7), type_error(predicate_indicator, 7)).
raises(current_predicate(tide), type_error(predicate_indicator, tide)).
raises(current_predicate(7/2), type_error(predicate_indicator, 7/2)).
raises(current_predicate(tide/two), type_error(predicate_indicator, tide/two)).

% asserta/1, assertz/1, retract/1, retractall/1 and abolish/1
all(X, (assertz(ends(1)), asserta(ends(2)), assertz(ends(3)), ends(X)), [2, 1, 3]).
all(X, (assertz(grows(1)), assertz(grows(2)), grows(X), assertz(grows(3))), [1, 2]).
all(X, (assertz(queue(1)), assertz(queue(2)), queue(X), retractall(queue(_))), [1, 2]).
all(X, (assertz(taken(1)), assertz(taken(2)), retract(taken(X)), assertz(taken(3))), [1, 2]).
all(X, (assertz(gone(1)), assertz(gone(2)), gone(X), abolish(gone/1)), [1, 2]).
all(B, (assertz((wrapped(X) :- X)), clause(wrapped(a), B)), [call(a)]).
all(X, (assertz((mixed(1) :- fail)), assertz(mixed(2)), retract(mixed(X))), [2]).
all(X, (assertz((bodies(1) :- fail)), assertz(bodies(2)), retract((bodies(X) :- _))), [1, 2]).
all(X, (assertz((swept(1) :- fail)), assertz(swept(2)), assertz(swept(1)), retractall(swept(1)), clause(swept(X), _)), [2]).
all(X-Y, (assertz(pair(1, 1)), assertz(pair(1, 2)), retractall(pair(Z, Z)), pair(X, Y)), [1-2]).
no((retractall(fresh(_)), fresh(_))).
no(retract(nowhere(_))).
no(retract((scratch(_) :- 7))).
yes(abolish(nowhere/3)).
raises((assertz(brief), abolish(brief/0), brief), existence_error(procedure, brief/0)).
raises(asserta(_), instantiation_error).
raises(asserta((_ :- true)), instantiation_error).
raises(asserta(7), type_error(callable, 7)).
raises(asserta((7 :- true)), type_error(callable, 7)).
raises(asserta((scratch(1) :- 7)), type_error(callable, 7)).
raises(assertz((scratch(1) :- true, 7)), type_error(callable, _)).
raises(asserta(atom(_)), permission_error(modify, static_procedure, atom/1)).
raises(assertz(fixed(2)), permission_error(modify, static_procedure, fixed/1)).
raises(assertz((a, b)), permission_error(modify, static_procedure, (',')/2)).
raises(assertz(bagof(_, _, _)), permission_error(modify, static_procedure, bagof/3)).
raises(retract(_), instantiation_error).
raises(retract((_ :- true)), instantiation_error).
raises(retract((7 :- _)), type_error(callable, 7)).
raises(retract((atom(_) :- _)), permission_error(modify, static_procedure, atom/1)).
raises(retract(fixed(_)), permission_error(modify, static_procedure, fixed/1)).
raises(retractall(_), instantiation_error).
raises(retractall(7), type_error(callable, 7)).
raises(retractall(fixed(_)), permission_error(modify, static_procedure, fixed/1)).
raises(retractall(retractall(_)), permission_error(modify, static_procedure, retractall/1)).
raises(abolish(_), instantiation_error).
raises(abolish(tide/_), instantiation_error).
raises(abolish(_/2), instantiation_error).
raises(abolish(tide), type_error(predicate_indicator, tide)).
raises(abolish(tide/two), type_error(integer, two)).
raises(abolish(7/2), type_error(atom, 7)).
raises(abolish(tide/(-1)), domain_error(not_less_than_zero, -1)).
raises((current_prolog_flag(max_arity, Max), N is Max + 1, abolish(tide/N)), representation_error(max_arity)).
raises(abolish(fixed/1), permission_error(modify, static_procedure, fixed/1)).
raises(abolish(abolish/1), permission_error(modify, static_procedure, abolish/1)).
