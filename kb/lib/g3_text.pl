:- module(g3_text, [g3_words/2, g3_tree/2, statistical/2]).

% G3 grammars on Japanese text: from morphemes to words, from objects to arcs, and the model as a method.

%! g3_words(+Text, -Words)
%  The morphemes of a text as word(Pos, Surface, Features), for g3_parse/2. The features are subpos/1,
%  lemma/1, reading/1, ctype/1, cform/1, morpheme/1 and a category/1 for each semantic category. Text may
%  also be a list of bunsetsu, whose words then have bunsetsu(Index) too.
g3_words(Text, Words) :-
    (   nonvar(Text), Text = [First|_], compound(First)
    ->  bunsetsu_words(Text, 0, Words)
    ;   ja_morphemes(Text, Morphemes),
        words(Morphemes, none, Words, [])
    ).

bunsetsu_words([], _, []).
bunsetsu_words([Bunsetsu|Others], Index, Words) :-
    bunsetsu_morphemes(Bunsetsu, Morphemes),
    words(Morphemes, Index, Words, Rest),
    Next is Index + 1,
    bunsetsu_words(Others, Next, Rest).

words([], _, Words, Words).
words([Morpheme|Morphemes], Index, [word(Pos, Surface, Features)|Words], Tail) :-
    Morpheme = morpheme(Surface, Lemma, Reading, Pos, Subpos, Ctype, Cform, Categories),
    Own = [subpos(Subpos), lemma(Lemma), reading(Reading), ctype(Ctype), cform(Cform), morpheme(Morpheme)|More],
    ( Index == none -> Features = Own ; Features = [bunsetsu(Index)|Own] ),
    categories(Categories, More),
    words(Morphemes, Index, Words, Tail).

categories([], []).
categories([Category|Categories], [category(Category)|Features]) :- categories(Categories, Features).

%! g3_tree(+Bunsetsu, -Tree)
%  The first parse of these bunsetsu by the loaded G3 grammar, as best_tree/3 writes a tree. Each part of
%  an object depends on its last part, by the object's feature label(L), or else as mod. A bunsetsu takes
%  the first head that it was given, or else the next bunsetsu.
g3_tree(Bunsetsu, Tree) :-
    must_be(list, Bunsetsu),
    bunsetsu_words(Bunsetsu, 0, Words),
    once(g3_parse(Words, Objects)),
    maplist(given_node, Words, Indexes),
    Nodes =.. [nodes|Indexes],
    length(Bunsetsu, Count),
    Last is max(Count - 1, 0),
    length(Arcs, Last),
    Table =.. [arcs|Arcs],
    attach(Objects, Nodes, Table),
    foldl(complete, Arcs, 0, _),
    Tree = Arcs.

given_node(word(_, _, Features), Node) :- memberchk(bunsetsu(Node), Features).

attach([], _, _).
attach([Object|Objects], Nodes, Table) :-
    Object::span(From, To),
    First is From + 1,
    arg(To, Nodes, Head),
    (   arg(First, Nodes, Head)
    ->  true
    ;   Object::parts(Parts),
        attach(Parts, Nodes, Table),
        ( Object::feature(label(Label)) -> true ; Label = mod ),
        maplist(depend(Nodes, Table, Head, Label), Parts)
    ),
    attach(Objects, Nodes, Table).

depend(Nodes, Table, Head, Label, Part) :-
    node(Nodes, Part, Dependent),
    At is Dependent + 1,
    ( Dependent < Head, arg(At, Table, Arc), var(Arc) -> Arc = arc(Dependent, Head, Label, 0) ; true ).

complete(Arc, Dependent, Next) :-
    Next is Dependent + 1,
    ( var(Arc) -> Arc = arc(Dependent, Next, mod, 0) ; true ).

% An object belongs to the bunsetsu of its last word.
node(Nodes, Object, Node) :-
    Object::span(_, To),
    arg(To, Nodes, Node).

%! statistical(+Candidates, -Chosen)
%  A G3 method for words from g3_words/2: keeps the links of the best tree by the statistical model, among
%  the trees that leave the fewest bunsetsu without a candidate's link.
statistical(Candidates, Chosen) :-
    g3_current_words(Words),
    (   maplist(given_node, Words, Indexes)
    ->  true
    ;   chunk(Words, Candidates, Indexes)
    ),
    Nodes =.. [nodes|Indexes],
    offers(Candidates, Nodes, Offers0, Chosen, Links),
    keysort(Offers0, Offers1),
    group_pairs_by_key(Offers1, Offers),
    bunsetsu(Words, Indexes, Bunsetsu),
    ja_graph(Bunsetsu, Graph),
    map_list_to_pairs(ends, Graph, Keyed0),
    keysort(Keyed0, Keyed1),
    group_pairs_by_key(Keyed1, Keyed),
    license(Keyed, Offers, Arcs),
    once(best_tree(Arcs, Tree, _)),
    choose(Tree, Offers, Links).

ends(arc(Dependent, Head, _, _), Dependent-Head).

% Offers are (Dependent-Head)-Candidate. The others, which end in Tail, lie within one bunsetsu.
offers([], _, [], Tail, Tail).
offers([Candidate|Candidates], Nodes, Offers, Others, Tail) :-
    Candidate::parts([First|_]),
    node(Nodes, First, Dependent),
    node(Nodes, Candidate, Head),
    (   Dependent < Head
    ->  Offers = [(Dependent-Head)-Candidate|More],
        offers(Candidates, Nodes, More, Others, Tail)
    ;   Others = [Candidate|More],
        offers(Candidates, Nodes, Offers, More, Tail)
    ).

% An arc that no candidate offers stays in the graph, so that there is a tree, but as the last resort.
% A link that the model has ruled out is the last but one.
license(Graph, Offers, Arcs) :-
    (   Graph = [Ends-Weighed|Graph1], \+ ( Offers = [Offered-_|_], Offered @=< Ends )
    ->  foldl(penalise, Weighed, Arcs, Rest),
        license(Graph1, Offers, Rest)
    ;   Offers = [Ends-_|Offers1]
    ->  (   Graph = [Ends-Weighed|Graph1]
        ->  append(Weighed, Rest, Arcs)
        ;   Ends = Dependent-Head,
            Graph1 = Graph,
            Arcs = [arc(Dependent, Head, mod, -30.0)|Rest]
        ),
        license(Graph1, Offers1, Rest)
    ;   Arcs = []
    ).

penalise(arc(Dependent, Head, Label, Weight0), [arc(Dependent, Head, Label, Weight)|Arcs], Arcs) :-
    Weight is Weight0 - 1000.

% Of several candidates for an arc, takes one with its label if there is one.
choose([], _, []).
choose([Arc|Arcs], Offers, Links) :-
    Arc = arc(Dependent, Head, Label, _),
    (   Offers = [Ends-_|Later], Ends @< Dependent-Head
    ->  choose([Arc|Arcs], Later, Links)
    ;   Offers = [(Dependent-Head)-Candidates|Later]
    ->  ( member(Link, Candidates), Link::feature(label(Label)) -> true ; Candidates = [Link|_] ),
        Links = [Link|More],
        choose(Arcs, Later, More)
    ;   choose(Arcs, Offers, Links)
    ).

bunsetsu(Words, Indexes, Bunsetsu) :-
    maplist(morpheme, Words, Morphemes),
    pairs_keys_values(Pairs, Indexes, Morphemes),
    group_pairs_by_key(Pairs, Groups),
    maplist(join, Groups, Bunsetsu).

morpheme(Word, Morpheme) :-
    Word = word(_, _, Features),
    ( memberchk(morpheme(Morpheme), Features) -> true ; domain_error(word_from_text, Word) ).

join(Index-Morphemes, bunsetsu(Index, Surface, Morphemes)) :-
    maplist(arg(1), Morphemes, Surfaces),
    atomic_list_concat(Surfaces, Surface).

% Where none are given, the bunsetsu are the grammar's own: the parts of the candidates, joined where they
% overlap. A word outside them all starts a bunsetsu if it can stand alone.
chunk(Words, Candidates, Indexes) :-
    findall(From-To, ( member(Candidate, Candidates), Candidate::parts(Parts), member(Part, Parts), Part::span(From, To) ), All),
    sort(All, Spans),
    chunk(Words, 0, Spans, 0, -1, Indexes).

chunk([], _, _, _, _, []).
chunk([word(Pos, _, _)|Words], At, Spans0, End0, Index0, [Index|Indexes]) :-
    starting(Spans0, At, End0, End, Spans),
    (   At >= End0,
        ( At < End ; At =:= 0 ; \+ memberchk(Pos, [助詞, 助動詞, 判定詞, 接尾辞, 特殊]) )
    ->  Index is Index0 + 1
    ;   Index = Index0
    ),
    Next is At + 1,
    chunk(Words, Next, Spans, End, Index, Indexes).

starting(Spans0, At, End0, End, Spans) :-
    (   Spans0 = [At-To|Spans1]
    ->  End1 is max(End0, To),
        starting(Spans1, At, End1, End, Spans)
    ;   End = End0,
        Spans = Spans0
    ).
