% Random programs that mix cuts with every other control construct. Most calls go to an earlier predicate.

program(Seed, Clauses, Goals) :-
    seed(Seed),
    findall(Name/Arity, (between(1, 5, N), atomic_list_concat([p, Seed, '_', N], Name), pick([0, 1, 1, 2, 2, 3, 4, 7], Arity)), All),
    findall(Clause, (append(Earlier, [Own|_], All), below(4, More), between(0, More, _), rule(Own, Earlier, All, Clause)), Clauses),
    findall(Goal, (member(Own, All), member(Depth-Vars, [-1-[], 1-[_, _, _], 1-[0, 1, 2, _]]), goal_for(Own, Vars, Depth, Goal)), Goals).

rule(Own, Earlier, All, (Head :- Body)) :-
    pick([2, 4, 6, 12], Count),
    length(Vars, Count),
    goal_for(Own, Vars, 2, Head),
    below(5, Depth),
    body(Depth, scope(Vars, Earlier, All), Rest),
    pick([Rest, Rest, Rest, (!, Rest), (A, Rest), (A, !, Rest), (A, !, Rest), (A, B, !, Rest)], Body),
    term_variables(Head, InHead),
    maplist(guard([1|InHead]), [A, B]).

guard(Terms, Goal) :-
    pick(Terms, X), pick([0, 1, 2|Terms], Y), pick([a, 1|Terms], Z),
    pick([var(X), nonvar(X), integer(X), number(X), atomic(X), compound(X), X = Z, X \= Z, X == Z, Z \== X,
          X < Y, X =< Y, Y > X, X >= Y, X =:= Y, Y =\= X], Goal).

% A negative depth gives distinct variables.
goal_for(Name/Arity, Vars, Depth, Goal) :-
    length(Args, Arity),
    ( Depth < 0 -> true ; maplist(term(Depth, Vars), Args) ),
    Goal =.. [Name|Args].

term(Depth, Vars, Term) :-
    below(12, N),
    (   N < 7 -> pick(Vars, Term)
    ;   ( N < 10 ; Depth =:= 0 ) -> pick([a, b, 0, 1, 1, 2, [], 2.5, 1152921504606846975, 100000000000000000000], Term)
    ;   pick([f(_), f(_, _), g(_), [_|_], [_]], Term), term_variables(Term, Holes),
        Less is Depth - 1, maplist(term(Less, Vars), Holes)
    ).

body(0, Scope, Goal) :- !, pick([call, call, call, unify, unify, choose, choose, test, sum, cut, cut, other], Kind), leaf(Kind, Scope, Goal).
body(Depth, Scope, Body) :-
    Scope = scope(Vars, _, _),
    pick(Vars, V), pick(Vars, W),
    pick([ (A, B)-[A, B], (A, B)-[A, B], (A, B, C)-[A, B, C], (A, B, C)-[A, B, C], (A ; B)-[A, B], (A ; B)-[A, B],
           (A -> B ; C)-[A, B, C], (A -> B ; C)-[A, B, C], (A -> B)-[A, B], (A *-> B ; C)-[A, B, C], (\+ A)-[A],
           (\+ \+ A)-[A], once(A)-[A], forall(A, B)-[A, B], call(A)-[A], (findall(V, A, L), L = W)-[A], catch(A, ball(V), B)-[A, B],
           catch(A, error(_, _), B)-[A, B], catch(A, _, B)-[A, B] ], Body-Parts),
    maplist(part(Depth, Scope), Parts).

part(Depth, Scope, Part) :- below(Depth, Less), body(Less, Scope, Part).

leaf(call, scope(Vars, Earlier, All), Goal) :-
    below(20, N),
    (   N =:= 0 -> pick(All, Callee), goal_for(Callee, Vars, 1, Goal)
    ;   Earlier == [] -> Goal = true
    ;   pick(Earlier, Callee), goal_for(Callee, Vars, 1, Goal)
    ).
leaf(unify, scope(Vars, _, _), X = Y) :- term(1, Vars, X), term(2, Vars, Y).
leaf(choose, scope(Vars, _, _), (X = 1 ; X = Y ; X = 2)) :- pick(Vars, X), term(1, Vars, Y).
leaf(test, scope(Vars, _, _), Goal) :-
    term(0, Vars, X), term(1, Vars, Y),
    pick([0, 1, 2], N), pick([f(X, Y), [Y|X], g(a)], Whole), pick(Vars, Part),
    pick([var(X), nonvar(X), atom(X), integer(X), atomic(Y), compound(Y), X == Y, X \== Y, X \= Y,
          X = [_|Part], X = f(Part, Y), X = 1, arg(N, Whole, Part), arg(N, Whole, g(Part)), Whole @< g(b), N @>= 1], Goal0),
    % SWI-Prolog tells [] from the atoms.
    ( Goal0 = atom(_) -> Goal = (Goal0 -> true ; X == []) ; Goal = Goal0 ).
leaf(sum, scope(Vars, _, _), (Known -> Goal ; Z = 1)) :-
    pick(Vars, X), pick([X, 1, 2, -3], Y), pick(Vars, Z),
    pick([number(X), number(X), nonvar(X)], Known),
    pick([Z is X + Y, Z is X * Y - 1, Z is X // 2, Z is max(X + 0, Y), X < Y, X =:= Y, X + 1 >= Y], Goal).
leaf(cut, _, !).
leaf(other, scope(Vars, _, _), Goal) :- term(1, Vars, X), pick([true, true, fail, throw(ball(X))], Goal).

write_program(Seed) :-
    program(Seed, Clauses, _),
    forall(member(Clause, Clauses), format('~q.~n', [Clause])).

% A copy of Goal for each answer, and then any ball. Errors differ in their details, so those are dropped.
outcomes(Goal, Outcomes) :-
    findall(Outcome, catch((Goal, Outcome = Goal), Ball, thrown(Ball, Outcome)), Outcomes).

thrown(Ball, Outcome) :- ( Ball = error(_, _) -> Outcome = error ; Outcome = Ball ).
