% abduce/4 against an exhaustive enumerator of proofs and of ways to merge their hypotheses.

all_predicates([p/1, q/1, r/0, g/1, h/1, k/2, t/3, split/3, next/2, same/2, contradiction/0]).
:- abducible(world:g(_), 3).
:- abducible(world:k(_, a), 2).
:- abducible(world:r, 8).
declared(g(_), 3).
declared(k(_, a), 2).
declared(r, 8).

theory_goal(Predicates, Weights, Terms, Goal) :-
    literal(Predicates, Terms, A), literal([g/1, h/1, k/2], Terms, B), pick(Weights, W), below(3, C),
    pick([A, A, A, A $ W, B, B $ W, B $ W, cost(C)], Goal).

theory_clause(Terms0, Weights, (Head :- Body)) :-
    copy_term(Terms0, Terms),
    literal([p/1, p/1, q/1, q/1, r/0, h/1], Terms, Head),
    some(0, 2, theory_goal([p/1, q/1, r/0], Weights, Terms), Goals),
    conjunction(Goals, Body).

constraint((contradiction :- A, B)) :- Terms = [X, X, a, b], literal([g/1, h/1, k/2], Terms, A), literal([g/1, h/1, q/1], Terms, B).

% prove(+Goal, +Model, +HeadCost, +Depth)// lists Hypothesis-Cost and cost(C).
prove(true, _, _, _) --> !.
prove((A, B), Model, Head, Depth) --> !, prove(A, Model, Head, Depth), prove(B, Model, Head, Depth).
prove(cost(C), _, _, _) --> !, [cost(C)].
prove(Goal $ W, Model, Head, Depth) --> !,
    { Model == weighted -> Cost is Head * W ; Cost = W },
    ( [Goal-Cost] ; unmarked(Goal, Model, Cost, Depth) ).
prove(Goal, Model, Head, Depth) -->
    { \+ \+ declared(Goal, _) -> copy_term(Goal, Copy), declared(Copy, Cost) ; Cost = Head },
    unmarked(Goal, Model, Cost, Depth).

unmarked(Goal, _, _, _) --> { declared(Goal, Cost) }, [Goal-Cost].
unmarked(Goal, Model, Cost, Depth) -->
    { Depth > 0, Lower is Depth - 1, clause(world:Goal, Body) },
    prove(Body, Model, Cost, Lower).

merged([], Set, Set, 0).
merged([cost(C)|Items], Set0, Set, Paid) :- merged(Items, Set0, Set, More), Paid is More + C.
merged([H-C|Items], Set0, Set, Paid) :-
    ( select(H-Old, Set0, Others), Least is min(C, Old), Set1 = [H-Least|Others] ; Set1 = [H-C|Set0] ),
    merged(Items, Set1, Set, Paid).

% The same for all variants and orders.
canonical(Goal, Hypotheses, Key) :-
    findall(Goal-Order, ( permutation(Hypotheses, Order), numbervars(Goal-Order, 0, _) ), Keys),
    msort(Keys, [Key|_]).

follows(Goal, Hypotheses) :-
    \+ \+ (   numbervars(Goal-Hypotheses, 0, _),
              all_predicates(Predicates),
              findall((Head :- Body), ( member(Name/Arity, Predicates), functor(Head, Name, Arity), clause(world:Head, Body) ), Clauses),
              append(Hypotheses, Clauses, Extended),
              install(copy, Predicates, Extended),
              chart(copy:Goal)
          ).

cheapest_of_each(Pairs, Cheapest) :-
    sort(Pairs, Sorted), group_pairs_by_key(Sorted, Groups),
    findall(Key-Cost, ( member(Key-Costs, Groups), min_list(Costs, Least), Cost is float(Least) ), All),
    exclude(contradicts, All, Cheapest).

contradicts((_-Hypotheses)-_) :- clause(world:contradiction, _), follows(contradiction, Hypotheses).

enumerated(Goal, Model, Depth, Expected) :-
    findall(Key-Cost,
            (   phrase(prove(Goal, Model, 1, Depth), Items),
                merged(Items, [], Set, Paid),
                pairs_keys_values(Set, Hypotheses, Costs),
                \+ ( append(_, [A|Later], Hypotheses), member(B, Later), A == B ),
                sum_list([Paid|Costs], Cost),
                canonical(Goal, Hypotheses, Key)
            ), Pairs),
    cheapest_of_each(Pairs, Expected).

same_explanations(Clauses, Goal, Options, Expected) :-
    forall(member(Patience, [1, 1000000]), same_in_one_way(Clauses, Goal, ['$patience'(Patience)|Options], Expected)).

same_in_one_way(Clauses, Goal, Options, Expected) :-
    findall(Key-Cost,
            (   abduce(world:Goal, Hypotheses, Number, Options), Cost is float(Number), canonical(Goal, Hypotheses, Key) ),
            Found),
    pairs_values(Found, Costs), msort(Costs, Ascending), agree(order(Goal, Clauses), Ascending, Costs),
    msort(Found, Sorted), agree(explanations(Goal, Options, Clauses), Expected, Sorted),
    forall(limit(4, abduce(world:Goal, Hypotheses, Cost, [proof(Proof)|Options])),
           (   follows(Goal, Hypotheses),
               phrase(accounts(Proof), Items),
               findall(C, ( member(cost(C), Items) ; member(_-C, Items) ), Paid), sum_list(Paid, Total),
               ( Total =:= Cost -> true ; throw(proof(Proof, Cost, Clauses)) ),
               forall(( member(H-_, Items) ; member(merged(H), Items) ), ( member(Own, Hypotheses), Own == H ))
           )).

accounts(assumed(H, C)) --> [H-C].
accounts(merged(H)) --> [merged(H)].
accounts(proof(cost(C), [])) --> !, [cost(C)].
accounts(proof(_, Proofs)) --> foldl(accounts, Proofs).

random_theory(Terms, Weights, Clauses, Goal) :-
    some(3, 6, theory_clause(Terms, Weights), Rules), some(0, 1, constraint, Constraints), append(Rules, Constraints, Clauses),
    all_predicates(Predicates), install(world, Predicates, Clauses),
    some(1, 3, theory_goal([p/1, q/1, r/0], [2, 4], Terms), Goals), conjunction(Goals, Goal).

is_small(Goal, Model, Depth) :-
    \+ call_nth(phrase(prove(Goal, Model, 1, Depth), _), 60),
    \+ ( phrase(prove(Goal, Model, 1, Depth), Items), aggregate_all(count, member(_-_, Items), Count), Count > 4 ).

bounded_trial(Model) :-
    ( Model == weighted -> Weights = [0.5, 1, 1.5] ; Weights = [1, 2, 5] ),
    random_theory([X, X, _, a, b], Weights, Clauses, Goal),
    pick([1, 2, 3], Depth),
    (   is_small(Goal, Model, Depth)
    ->  enumerated(Goal, Model, Depth, Expected),
        same_explanations(Clauses, Goal, [depth(Depth), model(Model)], Expected)
    ;   true
    ).

costly_goal(I, Goal) :-
    pick([1, 2, 5], W), pick([true, cost(W), g(I), g(I), g(a), h(I) $ W, h(b) $ 4, k(I, a), k(_, a)], Goal).

tree_trial :-
    tree_grammar(costly_goal, Rules), some(0, 1, constraint, Constraints), append(Rules, Constraints, Clauses),
    all_predicates(Predicates), install(world, Predicates, Clauses),
    Goal = t(0, 3, _),
    enumerated(Goal, cost, 9, Expected),
    same_explanations(Clauses, Goal, [], Expected),
    aggregate_all(sum(exp(-Cost)),
                  ( phrase(prove(Goal, cost, 1, 9), Items), aggregate_all(sum(C), ( member(cost(C), Items) ; member(_-C, Items) ), Cost) ),
                  Sum),
    chart_inside(world:Goal, Inside),
    ( abs(Inside - Sum) =< 1.0e-9 * Sum -> true ; throw(inside(Inside, Sum, Clauses)) ).

% With no depth, ground theories may be cyclic. Their explanations are a fixpoint.
ground_proof(true, _, [], 0) :- !.
ground_proof((A, B), Known, Set, Paid) :- !,
    ground_proof(A, Known, SetA, PaidA), ground_proof(B, Known, SetB, PaidB),
    append(SetA, SetB, Both), sort(Both, Sorted), sort(1, @<, Sorted, Set), Paid is PaidA + PaidB.
ground_proof(cost(C), _, [], C) :- !.
ground_proof(Goal $ C, Known, Set, Paid) :- !, ( Set = [Goal-C], Paid = 0 ; ground_proof(Goal, Known, Set, Paid) ).
ground_proof(Goal, Known, Set, Paid) :- ( declared(Goal, C), Set = [Goal-C], Paid = 0 ; member((Goal-Set)-Paid, Known) ).

ground_fixpoint(Clauses, Known, All) :-
    findall((Head-Set)-Paid, ( member((Head :- Body), Clauses), Head \== contradiction, ground_proof(Body, Known, Set, Paid) ), New),
    sort(New, Sorted), sort(1, @<, Sorted, Next),
    ( Next == Known -> All = Known ; ground_fixpoint(Clauses, Next, All) ).

cyclic_trial :-
    pick([[a], [a, a, b]], Terms), pick([[3], [1, 2, 5]], Weights),
    random_theory(Terms, Weights, Clauses, Goal),
    ground_fixpoint(Clauses, [], Known),
    findall(Key-Cost,
            (   ground_proof(Goal, Known, Set, Paid), pairs_keys_values(Set, Hypotheses, Costs),
                sum_list([Paid|Costs], Cost), Key = Goal-Hypotheses
            ), Pairs),
    cheapest_of_each(Pairs, Expected),
    ( member((_-[_, _, _, _, _, _|_])-_, Expected) -> true ; same_explanations(Clauses, Goal, [], Expected) ).
