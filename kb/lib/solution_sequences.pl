:- module(solution_sequences,
          [limit/2, offset/2, call_nth/2, distinct/1, distinct/2, order_by/2, group_by/4, findnsols/4, findnsols/5]).

% Choosing among the answers of a goal, and ordering them.

:- meta_predicate(( limit(?, 0), offset(?, 0), call_nth(0, ?), distinct(0), distinct(?, 0), order_by(?, 0),
                    group_by(?, ?, 0, ?), findnsols(?, ?, 0, ?), findnsols(?, ?, 0, ?, ?) )).

%! limit(+Count, :Goal)
%  The first Count answers of Goal. Count may be infinite.
limit(Count, Goal) :-
    (   Count == infinite -> call(Goal)
    ;   Count > 0, numbered(Goal, N), ( N >= Count -> ! ; true )
    ).

%! offset(+Count, :Goal)
%  The answers of Goal after the first Count.
offset(Count, Goal) :-
    ( Count < 0 -> domain_error(not_less_than_zero, Count) ; numbered(Goal, N), N > Count ).

%! call_nth(:Goal, ?N)
%  The Nth answer of Goal, counting from 1.
call_nth(Goal, N) :-
    (   var(N) -> numbered(Goal, N)
    ;   must_be(integer, N), N < 1 -> domain_error(not_less_than_one, N)
    ;   numbered(Goal, N), !
    ).

numbered(Goal, N) :-
    Counter = count(0),
    call(Goal),
    arg(1, Counter, Before),
    After is Before + 1,
    nb_setarg(1, Counter, After),
    N = After.

%! distinct(:Goal)
%  The answers of Goal, leaving out each variant of an earlier one.
distinct(Goal) :- distinct(Goal, Goal).

%! distinct(?Witness, :Goal)
%  The answers of Goal that bind Witness in a new way.
distinct(Witness, Goal) :-
    term_variables(Witness, Variables),
    setup_call_cleanup('$new_set'(Seen), new_answer(Goal, Seen, Variables), '$free_set'(Seen)).

new_answer(Goal, Seen, Variables) :- call(Goal), '$add_new'(Seen, Variables).

%! order_by(+Orders, :Goal)
%  The answers of Goal, sorted by a list of asc(Term) and desc(Term).
order_by(Orders, Goal) :-
    must_be(list, Orders),
    ( Orders == [] -> domain_error(non_empty_list, Orders) ; maplist(direction, Orders, Directions) ),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Orders],
    findall(Row, Goal, Rows),
    sort_columns(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

direction(Order, _) :- var(Order), !, instantiation_error(Order).
direction(asc(_), @=<) :- !.
direction(desc(_), @>=) :- !.
direction(Order, _) :- domain_error(order_specifier, Order).

% The sorts are stable, so the last column goes first.
sort_columns([], _, Rows, Rows).
sort_columns([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_columns(Directions, Next, Rows, ByTheRest),
    sort([Column, 1], Direction, ByTheRest, Sorted).

%! group_by(?By, ?Template, :Goal, ?Bag)
%  Like bagof/3, with a Bag for each binding of By alone.
group_by(By, Template, Goal, Bag) :-
    '$free_variables'(By, Goal, _, Others),
    bagof(Template, Others^Goal, Bag).

%! findnsols(+Count, ?Template, :Goal, ?List)
%  Like findall/3 for the first Count answers, and for the next Count on backtracking.
findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).

%! findnsols(+Count, ?Template, :Goal, ?List, ?Tail)
%  Like findnsols/4, with List ending in Tail.
findnsols(Count, Template, Goal, List, Tail) :-
    must_be(nonneg, Count),
    copy_term(Template-Goal, Item-Copy),
    ( Count =:= 0 -> Found = [] ; chunk(Count, Item, Copy, Backwards), reverse(Backwards, Found) ),
    append(Found, Tail, List).

% Held keeps the answers since the last full chunk, the newest first.
chunk(Count, Item, Goal, Chunk) :-
    Held = held([], fresh),
    (   numbered(Goal, N),
        duplicate_term([Item], Cell),
        arg(1, Held, Earlier),
        nb_linkarg(2, Cell, Earlier),
        (   N mod Count =:= 0
        ->  nb_setarg(1, Held, []), nb_setarg(2, Held, used), Chunk = Cell
        ;   nb_linkarg(1, Held, Cell), fail
        )
    ;   Held = held(Chunk, State),
        ( Chunk \== [] -> true ; State == fresh )
    ).
