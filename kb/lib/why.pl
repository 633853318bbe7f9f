:- module(why, [why/1, why_not/1, print_proof/1]).

% Proofs and failures, printed as trees.

:- meta_predicate(( why(0), why_not(0) )).

%! why(:Goal)
%  Prints a proof of Goal's first answer, and fails if it has none. For abduce(...), prints the cheapest
%  explanation, marking what was known, assumed and merged.
why(Qualified) :-
    unqualified(Qualified, Module, Goal),
    (   nonvar(Goal), explained(Goal, Module, Cost, Proof, Call)
    ->  once(Call),
        format("Cost ~w~n", [Cost]),
        print_tree(Proof, marked)
    ;   once(chart_proof(Qualified, Proof)),
        print_tree(Proof, plain)
    ).

unqualified(Module0:Inner, Module, Goal) :-
    ( nonvar(Inner), Inner = _:_ -> unqualified(Inner, Module, Goal) ; Module = Module0, Goal = Inner ).

explained(abduce(Goal, Hs, Cost), M, Cost, Proof, abduce(M:Goal, Hs, Cost, [proof(Proof)])).
explained(abduce(Goal, Hs, Cost, Options), M, Cost, Proof, abduce(M:Goal, Hs, Cost, [proof(Proof)|Options])).

%! print_proof(+Proof)
%  Prints a proof from chart_proof/2 or abduce/4 as a tree. A nonterminal stands with what it spans.
print_proof(Proof) :-
    must_be(acyclic, Proof),
    ( assumes(Proof) -> print_tree(Proof, marked) ; print_tree(Proof, plain) ).

assumes(assumed(_, _)).
assumes(proof(_, Proofs)) :- is_list(Proofs), member(Proof, Proofs), nonvar(Proof), assumes(Proof).

print_tree(Proof, Style) :- \+ \+ ( numbervars(Proof, 0, _), proof(Proof, Style, '', '') ).

% First stands before a proof's own line, and Later before the lines under it.
proof(assumed(Goal, Cost), _, First, _) :- !, line(First, Goal, "  (assumed, ~w)", [Cost]).
proof(merged(Goal), _, First, _) :- !, line(First, Goal, "  (merged)", []).
proof(proof(Goal, []), marked, First, _) :- Goal \= cost(_), \+ '$is_nonterminal'(Goal), !,
    line(First, Goal, "  (known)", []).
proof(proof(Goal, Proofs), Style, First, Later) :- !,
    line(First, Goal, "", []),
    ( '$is_nonterminal'(Goal) -> exclude(reads, Proofs, Shown) ; Shown = Proofs ),
    subproofs(Shown, Style, Later).
proof(Other, _, _, _) :- type_error(proof, Other).

% A grammar rule's unifications of its lists say nothing that the spans do not.
reads(proof(List = _, [])) :- is_list(List).

subproofs([], _, _).
subproofs([Proof|Proofs], Style, Prefix) :-
    branch(Proofs, Prefix, First, Later),
    proof(Proof, Style, First, Later),
    subproofs(Proofs, Style, Prefix).

% Past forty levels the tree stops moving right, so that its size stays linear.
branch(Rest, Prefix, First, Later) :-
    ( Rest == [] -> Fork = '└─ ', Bar = '   ' ; Fork = '├─ ', Bar = '│  ' ),
    atom_concat(Prefix, Fork, First),
    ( atom_length(Prefix, Length), Length < 120 -> atom_concat(Prefix, Bar, Later) ; Later = Prefix ).

line(Prefix, Goal, Format, Arguments) :- write(Prefix), goal(Goal), format(Format, Arguments), nl.

goal(Goal) :-
    (   '$is_nonterminal'(Goal), lists(Goal, Nonterminal, List, Rest), is_list(List)
    ->  term(Nonterminal), write(' '),
        (   is_list(Rest), length(List, Whole), length(Rest, After), Count is Whole - After, Count >= 0
        ->  true
        ;   length(List, Count), write('at ')
        ),
        span(Count, List)
    ;   term(Goal)
    ).

lists(Goal, Nonterminal, List, Rest) :-
    Goal =.. [Name|Arguments],
    once(append(Own, [List, Rest], Arguments)),
    Nonterminal =.. [Name|Own].

span(Count, List) :-
    Shown is min(Count, 40),
    length(Words, Shown),
    append(Words, _, List),
    words(Words),
    ( Shown < Count -> write(...) ; true ).

words(Words) :-
    (   Words = [_|_], forall(member(Word, Words), ( atom(Word), atom_length(Word, 1) ))
    ->  format('"~s"', [Words])
    ;   term(Words)
    ).

term(Term) :- write_term(Term, [quoted(true), numbervars(true), max_depth(60)]).

%! why_not(:Goal)
%  Prints how far each clause got in trying to prove Goal, and which goals nothing matched.
why_not(Module:Goal) :-
    Module:'$attempts'(Goal, Failures),
    (   Failures = [failed(Root, _, _)|_]
    ->  findall(Number-(Failed-Attempts), member(failed(Number, Failed, Attempts), Failures), Pairs),
        list_to_assoc(Pairs, Table0),
        \+ \+ ( named(Goal, Named), write('No proof of '), goal(Named), nl ),
        failure(Root, '', s(Table0, 60), _),
        unmatched(Failures)
    ;   \+ \+ ( named(Goal, Named), goal(Named), write(' has a proof: see why/1.'), nl )
    ).

named(Term, Named) :- copy_term(Term, Named), numbervars(Named, 0, _).

% The state is the failures not yet shown, and how many more attempts may be.
failure(Number, Prefix, s(Table0, Left), State) :-
    (   del_assoc(Number, Table0, _-Attempts, Table)
    ->  exclude(only_recurses(Number), Attempts, Shown),
        attempts(Shown, Prefix, s(Table, Left), State)
    ;   State = s(Table0, Left)
    ).

% A left-recursive clause fails because the others do.
only_recurses(Number, attempt(_, _, [], _, Number)).

attempts([], _, State, State).
attempts([Attempt|Attempts], Prefix, s(Table, Left0), State) :-
    (   Left0 =:= 0
    ->  format("~w└─ ...~n", [Prefix]), State = s(Table, 0)
    ;   Left is Left0 - 1,
        branch(Attempts, Prefix, First, Later),
        named(Attempt, attempt(Place, _, Proved, Wanted, Below)),
        write(First),
        forall(( member(Goal, Proved), Goal \= (_ = _) ), ( write('has '), goal(Goal), write(', ') )),
        write('wants '), wanted(Wanted),
        ( Place == '' -> nl ; format("  (~w)~n", [Place]) ),
        failure(Below, Later, s(Table, Left), State1),
        attempts(Attempts, Prefix, State1, State)
    ).

wanted(List = [Word|_]) :- is_list(List), !, term([Word]), write(' at '), length(List, Count), span(Count, List).
wanted(List = End) :- End == [], is_list(List), !, write('the end at '), length(List, Count), span(Count, List).
wanted(Goal) :- goal(Goal).

% The goals at which attempts ended for good: no clause applied, or a built-in failed.
unmatched(Failures) :-
    findall(Named, ( dead_end(Failures, Goal), named(Goal, Named) ), All),
    list_to_set(All, Distinct),
    map_list_to_pairs(input_left, Distinct, Keyed),
    keysort(Keyed, Sorted),
    ( Sorted == [] -> true ; format("Nothing matched:~n") ),
    forall(limit(20, member(_-Goal, Sorted)), ( write('  '), wanted(Goal), nl )),
    ( length(Sorted, Count), Count > 20 -> More is Count - 20, format("  and ~d more~n", [More]) ; true ).

dead_end(Failures, Goal) :-
    member(failed(_, Failed, Attempts), Failures),
    ( Attempts == [] -> Goal = Failed ; member(attempt(_, _, _, Goal, none), Attempts) ).

% In a grammar, the goals furthest into the input come first.
input_left(Goal, Count) :-
    ( ( Goal = (List = _) ; '$is_nonterminal'(Goal), lists(Goal, _, List, _) ), is_list(List) -> length(List, Count) ; Count = 0 ).
