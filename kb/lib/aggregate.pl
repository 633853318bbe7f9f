:- module(aggregate, [aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2]).

% Counts, sums and extremes over the answers of a goal.

:- meta_predicate(( aggregate_all(?, 0, ?), aggregate_all(?, ?, 0, ?), aggregate(?, ^, ?), aggregate(?, ?, ^, ?),
                    foreach(0, 0) )).

%! aggregate_all(+Operation, :Goal, ?Result)
%  Combines all the answers of Goal. Operation is count, sum(Expr), max(Expr), min(Expr), max(Expr, Witness),
%  min(Expr, Witness), bag(Term), set(Term), or a compound of several. With no answers, max and min fail.
aggregate_all(Operation, Goal, Result) :-
    (   Operation == count -> '$sum_over'(1, Goal, Result)
    ;   nonvar(Operation), Operation = sum(Expr) -> '$sum_over'(Expr, Goal, Result)
    ;   item(Operation, Item), findall(Item, Goal, Items), combine(Operation, Items, Result)
    ).

%! aggregate_all(+Operation, ?Key, :Goal, ?Result)
%  Like aggregate_all/3, counting answers once if they agree on Key and on what Operation takes.
aggregate_all(Operation, Key, Goal, Result) :-
    item(Operation, Item),
    findall(Key-Item, Goal, Found),
    sort(Found, Pairs),
    pairs_values(Pairs, Items),
    combine(Operation, Items, Result).

%! aggregate(+Operation, :Goal, ?Result)
%  Like aggregate_all/3, with a Result for each binding of the free variables, as in bagof/3.
aggregate(Operation, Goal, Result) :-
    item(Operation, Item),
    bagof(Item, Goal, Items),
    combine(Operation, Items, Result).

%! aggregate(+Operation, ?Key, :Goal, ?Result)
%  Like aggregate_all/4, with a Result for each binding of the free variables, as in setof/3.
aggregate(Operation, Key, Goal, Result) :-
    item(Operation, Item),
    setof(Key-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    combine(Operation, Items, Result).

% What an operation needs of each answer.
item(Operation, Item) :-
    (   nonvar(Operation), \+ simple(Operation, _), compound(Operation)
    ->  Operation =.. [_|Parts], maplist(simple_item, Parts, Item)
    ;   simple_item(Operation, Item)
    ).

simple_item(Operation, Item) :-
    (   var(Operation) -> instantiation_error(Operation)
    ;   simple(Operation, Item) -> true
    ;   domain_error(aggregate_template, Operation)
    ).

simple(count, 1).
simple(sum(Expr), Expr).
simple(max(Expr), Expr).
simple(min(Expr), Expr).
simple(max(Expr, Witness), Expr-Witness).
simple(min(Expr, Witness), Expr-Witness).
simple(bag(Term), Term).
simple(set(Term), Term).

combine(Operation, Items, Result) :-
    (   simple(Operation, _)
    ->  reduce(Operation, Items, Result)
    ;   Operation =.. [Name|Parts], reduce_columns(Parts, Items, Results), Result =.. [Name|Results]
    ).

reduce_columns([], _, []).
reduce_columns([Part|Parts], Rows, [Result|Results]) :-
    first_column(Rows, Column, Rest),
    reduce(Part, Column, Result),
    reduce_columns(Parts, Rest, Results).

first_column([], [], []).
first_column([[X|Row]|Rows], [X|Column], [Row|Rest]) :- first_column(Rows, Column, Rest).

reduce(count, Items, Count) :- length(Items, Count).
reduce(sum(_), Items, Sum) :- sum_list(Items, Sum).
reduce(max(_), Items, Max) :- extreme(Items, >, Max).
reduce(min(_), Items, Min) :- extreme(Items, <, Min).
reduce(max(_, _), Pairs, max(Max, Witness)) :- extreme_pair(Pairs, >, Max-Witness).
reduce(min(_, _), Pairs, min(Min, Witness)) :- extreme_pair(Pairs, <, Min-Witness).
reduce(bag(_), Items, Items).
reduce(set(_), Items, Set) :- sort(Items, Set).

extreme([First|Items], Better, Best) :-
    catch(( Value is First, ( Better == (>) -> max_list([Value|Items], Found) ; min_list([Value|Items], Found) ) ),
          error(type_error(evaluable, _), _),
          ( pairs_keys(Pairs, Items) -> by_order(Pairs, Better, First, _, Found-_) )),
    Best = Found.

% By value or, if some key is no expression, in the standard order. The first of equals wins.
extreme_pair([First-Witness|Pairs], Better, Best) :-
    catch(( Value is First, by_value(Pairs, Better, Value, Witness, Found) ),
          error(type_error(evaluable, _), _),
          by_order(Pairs, Better, First, Witness, Found)),
    Best = Found.

by_value([], _, Value, Witness, Value-Witness).
by_value([Expr-Other|Pairs], Better, Value, Witness, Best) :-
    Next is Expr,
    (   ( Better == (>) -> Next > Value ; Next < Value )
    ->  by_value(Pairs, Better, Next, Other, Best)
    ;   by_value(Pairs, Better, Value, Witness, Best)
    ).

by_order([], _, Key, Witness, Key-Witness).
by_order([Next-Other|Pairs], Better, Key, Witness, Best) :-
    (   compare(Better, Next, Key)
    ->  by_order(Pairs, Better, Next, Other, Best)
    ;   by_order(Pairs, Better, Key, Witness, Best)
    ).

%! foreach(:Generator, :Goal)
%  Proves the conjunction of Goal for each answer of Generator. Unlike forall/2, it keeps the bindings
%  of the variables that only Goal has.
foreach(Generator, Goal) :-
    '$free_variables'(Generator, Goal, _, Shared),
    findall(Shared-Goal, Generator, Instances),
    prove_all(Instances, Shared).

prove_all([], _).
prove_all([Shared-Goal|Instances], Shared) :- call(Goal), prove_all(Instances, Shared).
