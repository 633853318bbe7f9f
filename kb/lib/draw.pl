:- module(draw, ['$readings'/5]).

% What draw/2,3 draws, as text in plain terms. A reading is Caption-Picture, and a picture is one of
%
%     tree(Nodes)           node(Depth, Kind, Label, Note) in prefix order
%     chart(Positions)      position(Name, Edges), with edge(Number, Text, IsFinished, Pointer)
%     graph(Words, Arcs)    arc(Dependent, Head, Label, IsChosen)

:- use_module(library(why), [goal/1, term/1, words/1, lists/4, reads/1, unqualified/3]).

% The first Count readings of What, or of each item of a list. Fails if there is none.
'$readings'(Outer, Given, Count, Rivals, Readings) :-
    must_be(acyclic, Given),
    unqualified(Outer:Given, Module, What),
    ( is_list(What) -> Items = What ; Items = [What] ),
    length(Items, Length),
    '$fits_picture'(readings, Length),
    findall(Reading, ( member(Item, Items), limit(Count, reading(Item, Module, Rivals, Reading)) ), Readings),
    Readings \== [].

reading(What, _, _, _) :- var(What), !, instantiation_error(What).
reading(query(Query), M, Rivals, Reading) :- !, subject(Query, M, What), reading(What, M, Rivals, Reading).
reading(proof(Goal), M, _, Reading) :- !, M:chart_proof(Goal, Proof), proof_reading(Proof, Reading).
reading(explanation(Goal), M, Rivals, Reading) :- !, reading(explanation(Goal, []), M, Rivals, Reading).
reading(explanation(Goal, Options), M, _, Caption-Tree) :- !,
    M:abduce(Goal, Hypotheses, Cost, [proof(Proof)|Options]),
    proof_reading(Proof, Proved-Tree),
    ( Hypotheses == [] -> Assumed = nothing ; text(separated(term, Hypotheses), Assumed) ),
    figure(Cost, Figure),
    format(atom(Caption), "~w  ·  cost ~w, assuming ~w", [Proved, Figure, Assumed]).
reading(chart(Goal), M, _, Caption-chart([position(goal, [edge(none, Wanted, false, Root)])|Positions])) :- !,
    M:'$chart_positions'(Goal, Root-Places),
    numbervars(Goal, 0, _),
    text(goal(Goal), Asked),
    atom_concat('• ', Asked, Wanted),
    atom_concat('The chart of ', Asked, Caption),
    maplist(position, Places, Positions).
reading(graph(Arcs), M, Rivals, Reading) :- !, reading(graph(numbers, Arcs), M, Rivals, Reading).
reading(graph(Words, Arcs), _, Rivals, Reading) :- !,
    (   best_tree(Arcs, Tree, Score)
    *-> graph_reading(Words, Arcs, Tree, Score, Rivals, Reading)
    ;   graph_reading(Words, Arcs, [], none, Rivals, Reading)
    ).
reading(graph(Words, Arcs, Tree), _, Rivals, Reading) :- !,
    must_be_arcs(Tree),
    aggregate_all(sum(Weight), member(arc(_, _, _, Weight), Tree), Score),
    graph_reading(Words, Arcs, Tree, Score, Rivals, Reading).
reading(parse(Text), _, Rivals, Reading) :- !,
    ja_bunsetsu(Text, Bunsetsu),
    ja_graph(Bunsetsu, Arcs),
    ja_parse(Text, _, Tree, Score),
    graph_reading(Bunsetsu, Arcs, Tree, Score, Rivals, Reading).
reading(g3(Objects), _, _, 'G3 objects'-tree(Nodes)) :- !, '$g3_nodes'(Objects, Nodes).
reading(Proof, _, _, Reading) :- step(Proof, _, _, _, _), !, proof_reading(Proof, Reading).
reading(Other, _, _, _) :-
    Advice = 'try proof(Goal), explanation(Goal), chart(Goal), graph(Arcs), parse(Text) or g3(Objects)',
    throw(error(domain_error(picture, Other), context(draw/2, Advice))).

% A query is drawn by its last goal if that has a picture of its own, and otherwise by its proofs.
subject(Query, Module, What) :-
    (   last_goal(Query, Before, Last), pictured(Last, Goal, Pictured)
    ->  Module:Before, Module:Goal, What = Pictured
    ;   What = proof(Query)
    ).

last_goal(Query, Before, Last) :-
    nonvar(Query),
    ( Query = (First, Rest) -> Before = (First, Others), last_goal(Rest, Others, Last) ; Before = true, Last = Query ).

pictured(abduce(Goal, _, _), true, explanation(Goal)).
pictured(abduce(Goal, _, _, Options), true, explanation(Goal, Options)).
pictured(chart_proof(Goal, _), true, proof(Goal)).
pictured(chart_edges(Goal, _), true, chart(Goal)).
pictured(ja_parse(Text, _, _, _), true, parse(Text)).
pictured(best_tree(Arcs, _, _), true, graph(Arcs)).
pictured(best_tree(Arcs, Tree, Score, Options), best_tree(Arcs, Tree, Score, Options), graph(numbers, Arcs, Tree)).
pictured(beam_tree(Arcs, Width, Tree, Score), beam_tree(Arcs, Width, Tree, Score), graph(numbers, Arcs, Tree)).
pictured(g3_parse(Words, Objects), g3_parse(Words, Objects), g3(Objects)).

text(Goal, Text) :- with_output_to(atom(Text), Goal).

separated(Write, [First|Rest]) :- call(Write, First), forall(member(Next, Rest), ( write(', '), call(Write, Next) )).

figure(Number, Text) :- ( float(Number) -> format(atom(Text), "~2f", [Number]) ; format(atom(Text), "~w", [Number]) ).

% Proofs

proof_reading(Proof, Caption-tree(Nodes)) :-
    numbervars(Proof, 0, _),
    nodes([0-Proof], 1, Nodes),
    arg(1, Proof, Goal),
    text(goal(Goal), Caption).

step(assumed(Goal, Cost), Goal, assumed, Note, []) :- figure(Cost, Figure), atom_concat('assumed, ', Figure, Note).
step(merged(Goal), Goal, merged, merged, []).
step(proof(Goal, Proofs), Goal, Kind, '', Shown) :-
    must_be(list, Proofs),
    ( '$is_nonterminal'(Goal) -> exclude(reads, Proofs, Shown) ; Shown = Proofs ),
    ( Shown == [] -> Kind = known ; Kind = derived ).

nodes([], _, []).
nodes([Depth-Proof|Pending0], Count, [node(Depth, Kind, Label, Note)|Nodes]) :-
    '$fits_picture'(parts, Count),
    ( step(Proof, Goal, Kind, Status, Proofs) -> true ; type_error(proof, Proof) ),
    text(goal(Goal), Whole),
    (   Status == '', nonterminal(Goal, Nonterminal), text(( term(Nonterminal), write(' ') ), Start),
        atom_concat(Start, Span, Whole)
    ->  sub_atom(Start, 0, _, 1, Label), Note = Span
    ;   Label = Whole, Note = Status
    ),
    Deeper is Depth + 1,
    Next is Count + 1,
    foldl(pending(Deeper), Proofs, Pending, Pending0),
    nodes(Pending, Next, Nodes).

pending(Depth, Proof, [Depth-Proof|Pending], Pending).

nonterminal(Goal, Nonterminal) :- '$is_nonterminal'(Goal), lists(Goal, Nonterminal, _, _).

% Charts

position(Place-Edges, position(Name, Rows)) :-
    numbervars(Place, 0, _),
    text(place(Place), Name),
    convlist(row, Edges, Rows).

place(at(Value)) :- write('position '), ( is_list(Value) -> words(Value) ; term(Value) ).
place(call(Goal)) :- write('call '), goal(Goal).
place(facts) :- write('stored facts').

% A grammar rule's steps that only pass its input on are left out.
row(edge(Number, Head, Goals, Pointer), edge(Number, Text, IsFinished, Pointer)) :-
    (   '$is_nonterminal'(Head), Goals = [Next|_]
    ->  \+ passes_input(Next), exclude(passes_input, Goals, Wanted)
    ;   Wanted = Goals
    ),
    numbervars(Head-Wanted, 0, _),
    ( Wanted == [] -> IsFinished = true ; IsFinished = false ),
    text(edge(Head, Wanted), Text).

passes_input(Left = Right) :- ( var(Right) ; var(Left), is_list(Right) ), !.

edge(Head, []) :- !, goal(Head).
edge(Query, [Query]) :- !, write('• '), term(Query).
edge(Head, Wanted) :-
    (   nonterminal(Head, Nonterminal)
    ->  term(Nonterminal), write(' --> • '), separated(grammar_goal, Wanted)
    ;   term(Head), write(' :- • '), separated(term, Wanted)
    ).

grammar_goal(Goal) :-
    (   nonterminal(Goal, Nonterminal) -> term(Nonterminal)
    ;   Goal = (_ = List), terminals(List, Words) -> words(Words)
    ;   term({Goal})
    ).

terminals('$VAR'(_), []).
terminals([Word|Rest], [Word|Words]) :- terminals(Rest, Words).

% Dependency graphs

must_be_arcs(Arcs) :-
    must_be(list, Arcs),
    forall(member(Arc, Arcs),
           (   Arc = arc(Dependent, Head, _, Weight)
           ->  must_be(nonneg, Dependent), must_be(nonneg, Head), must_be(number, Weight)
           ;   type_error(arc, Arc)
           )).

graph_reading(Words0, Arcs, Tree, Score, Rivals, Caption-graph(Texts, Drawn)) :-
    must_be_arcs(Arcs),
    ( Words0 == numbers -> numbers(Arcs, Words) ; must_be(list, Words0), Words = Words0 ),
    maplist(word, Words, Texts),
    sort(Tree, Chosen),
    sort(Arcs, Sorted),
    ord_subtract(Sorted, Chosen, Others),
    heaviest(Others, Rivals, Shown),
    maplist(arc(true), Chosen, Above),
    maplist(arc(false), Shown, Below),
    append(Above, Below, Drawn),
    ( Score == none -> Verdict = 'no well-formed tree' ; figure(Score, Figure), atom_concat('score ', Figure, Verdict) ),
    length(Others, All),
    length(Shown, Some),
    format(atom(Caption), "~w  ·  ~d of ~d other arcs shown below", [Verdict, Some, All]).

numbers(Arcs, Words) :-
    aggregate_all(max(Head), ( Head = 0 ; member(arc(_, Head, _, _), Arcs) ), Last),
    '$fits_picture'(parts, Last),
    numlist(0, Last, Words).

word(Word, Text) :- ( nonvar(Word), Word = bunsetsu(_, Text, _) -> true ; text(write(Word), Text) ).

% So many arcs of each dependent.
heaviest(Arcs, Count, Shown) :-
    sort(4, @>=, Arcs, ByWeight),
    map_list_to_pairs(arg(1), ByWeight, Pairs),
    keysort(Pairs, ByDependent),
    group_pairs_by_key(ByDependent, Groups),
    findall(Arc, ( member(_-Group, Groups), limit(Count, member(Arc, Group)) ), Shown).

arc(IsChosen, arc(Dependent, Head, Label, Weight), arc(Dependent, Head, Text, IsChosen)) :-
    figure(Weight, Figure),
    format(atom(Text), "~w ~w", [Label, Figure]).
