% What docs/prolog.md promises where SWI-Prolog does otherwise, or has nothing.

:- public(open_fact/1).

open_fact(1).
old_fact(1).

% A user's definitions, which our libraries must not see.
pairs_keys(_, mine).
msort(_, mine).

all(X-Y, (pairs_keys([a-1], X), msort([b, a], Y)), [mine-mine]).
all(L, list_to_set([b, a, b], L), [[b, a]]).
all(X, (assertz(last(_, mine)), last([a], X)), [mine]).
no(retract(subset(_, _))).
no((retractall(succ(_, _)), succ(1, _))).

all(X, clause(open_fact(X), true), [1]).
raises(clause(append(_, _, _), _), permission_error(access, private_procedure, append/3)).
yes(predicate_property(append(_, _, _), built_in)).
raises((abolish(old_fact, 1), old_fact(_)), existence_error(procedure, old_fact/1)).
raises((X = f(X), assertz(loop(X))), representation_error(acyclic_term)).

all(S, string_concat("くる", ま, S), ["くるま"]).
all(L, split_string("a,b", ",", "", L), [["a", "b"]]).
all(X-Y, string_concat(X, Y, "a"), [""-"a", "a"-""]).
all(A, atomic_list_concat(["ab", 1], "", A), [ab1]).
all(X, name(X, [0'a|"bc"]), [abc]).
yes(name(abc, "abc")).
no(string("abc")).
raises(atom_length("abc", _), type_error(atom, _)).

all(M, aggregate_all(max(X), member(X, [b, c, a]), M), [c]).
all(L, (nb_setval(cell, f(1)), nb_getval(cell, T), nb_setarg(1, T, 2), nb_getval(cell, L)), [f(1)]).
all(X-R, call_with_inference_limit(member(X, [a, b]), 1000, R), [a-(!)]).

% The grammar library reads characters and codes alike.
all(N-W, phrase((blanks, integer(N), whites, nonblanks(W), eos), " -12 ab"), [-12-"ab"]).
all(N-W, (atom_codes('1.5e2,x', Codes), phrase((number(N), string_without([0'x], W), [_]), Codes)), [150.0-[0',]]).
all(A-B, phrase((string(A), "-", remainder(B)), "a-b-c"), ["a"-"b-c", "a-b"-"c"]).
all(L, phrase((integer(12), atom(ab)), L), ["12ab"]).

all(X, if(member(X, [1, 2]), true, X = none), [1, 2]).
all(Ball, on_exception(Ball, incore(raise_exception(oops)), true), [oops]).
