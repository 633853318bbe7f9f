% A rewriter that works from the leaves up, here on Peano arithmetic and lists.

normal(Term, Term) :- atomic(Term), !.
normal(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normal_args(Arity, Term, Inner),
    ( rule(Inner, Next) -> normal(Next, Normal) ; Normal = Inner ).

normal_args(0, _, _) :- !.
normal_args(N, Term, Inner) :-
    arg(N, Term, Arg), arg(N, Inner, Normal),
    normal(Arg, Normal),
    M is N - 1,
    normal_args(M, Term, Inner).

rule(add(z, Y), Y).
rule(add(s(X), Y), s(add(X, Y))).
rule(mul(z, _), z).
rule(mul(s(X), Y), add(Y, mul(X, Y))).
rule(fact(z), s(z)).
rule(fact(s(X)), mul(s(X), fact(X))).
rule(upto(z), nil).
rule(upto(s(X)), cons(s(X), upto(X))).
rule(total(nil), z).
rule(total(cons(X, Xs)), add(X, total(Xs))).
rule(equal(z, z), true).
rule(equal(s(X), s(Y)), equal(X, Y)).

rounds(200).
round :- Three = s(s(s(z))), normal(equal(fact(s(Three)), mul(s(Three), total(upto(Three)))), true).
