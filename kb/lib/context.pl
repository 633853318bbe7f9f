:- module(context, [interpret/4, interpret/5, pair_relation/3]).

% Dependency and meaning analysis with the dialogue as context, after 池ヶ谷有希 et al.,
% 構文意味解析における文脈の利用方法 (The Method of using Dialog Context in Integrating Japanese
% Dependency Analysis).
%
% Every modifier becomes an attribute = value pair of the concept that it modifies, so that paraphrases
% compare equal, and a reading gains when one of its pairs agrees with an earlier one. The paper attaches
% by rules over parts of speech and gives no scores. Here the gains add to the statistical parser's weights.
%
%   context_domain    hierarchies and slots         context_meaning   how two meanings join
%   context_words     the senses of a bunsetsu      context_lookup    the four relations, and the window
%   context_numbers   numerals                      context_search    readings, word by word

:- use_module(library(context_lookup), [advance/5, context_places/2, relation/5]).
:- use_module(library(context_search), [readings/6]).
:- use_module(library(context_words), [bunsetsu_word/2, is_topic/1]).

%! pair_relation(+Pair1, +Pair2, ?Relation)
%  How two Attribute=Value pairs are related: same, hierarchy, governs or none. An unknown value is nil.
pair_relation(Pair1, Pair2, Relation) :-
    '$check_domain',
    attribute_value(Pair1, Attribute1, Value1),
    attribute_value(Pair2, Attribute2, Value2),
    relation(Attribute1, Value1, Attribute2, Value2, Found),
    Relation = Found.

attribute_value(Pair, Attribute, Value) :-
    must_be(ground, Pair),
    ( Pair = (Attribute = Value) -> true ; type_error(attribute=value, Pair) ).

%! interpret(+Text, +Context0, ?Reading, ?Context)
%  Each reading(Bunsetsu, Tree, Pairs) of a sentence, best first, with the context that it leaves. Pairs are
%  pair(Concept, Attribute, Value). The empty context is []. Text may also be a list of bunsetsu.
interpret(Text, Context0, Reading, Context) :-
    interpret(Text, Context0, Reading, Context, []).

%! interpret(+Text, +Context0, ?Reading, ?Context, +Options)
%  Like interpret/4. beam(Width) keeps that many readings at each word (default 16). score(Score) gives the
%  reading's, and support(List) has support(Index, Pair, Relation, Earlier, Place) for each bunsetsu whose
%  pair agreed with an earlier one.
interpret(Text, Context0, reading(Bunsetsu, Tree, Pairs), Context, Options) :-
    '$check_domain',
    must_be(list, Options),
    maplist(known_option, Options),
    ( memberchk(beam(Width), Options) -> must_be(positive_integer, Width) ; Width = 16 ),
    context_places(Context0, Places),
    text_bunsetsu(Text, Bunsetsu),
    reading(Bunsetsu, Places, Width, Score, Tree, Pairs, Support),
    ( member(Topic, Bunsetsu), is_topic(Topic) -> HasTopic = true ; HasTopic = false ),
    maplist(bunsetsu_surface, Bunsetsu, Surfaces),
    atomic_list_concat(Surfaces, Sentence),
    advance(Context0, Sentence, Pairs, HasTopic, Context),
    maplist(result(Score, Support), Options).

known_option(Option) :-
    must_be(nonvar, Option),
    ( memberchk(Option, [beam(_), score(_), support(_)]) -> true ; domain_error(interpret_option, Option) ).

result(Score, _, score(Given)) :- !, Given = Score.
result(_, Support, support(Given)) :- !, Given = Support.
result(_, _, beam(_)).

text_bunsetsu(Text, Bunsetsu) :-
    ( nonvar(Text), Text = [First|_], compound(First) -> Bunsetsu = Text ; ja_bunsetsu(Text, Bunsetsu) ).

reading([], _, _, 0.0, [], [], []).
reading([First|Rest], Places, Width, Score, Tree, Pairs, Support) :-
    maplist(bunsetsu_word, [First|Rest], Words),
    length(Rest, Last),
    graph([First|Rest], Last, Arcs, Statistical),
    readings(Words, Arcs, Statistical, Places, Width, Readings),
    maplist(spelled_out(Last), Readings, Spelled),
    distinct(Tree0-Pairs0, member(reading(Score, Tree0, Pairs0, Support), Spelled)),
    Tree = Tree0, Pairs = Pairs0.

% Where forbid/3 leaves no tree, arcs to the next bunsetsu come back at a great cost, as in ja_parse/4.
graph(Bunsetsu, Last, Arcs, Tree) :-
    ja_graph(Bunsetsu, Allowed),
    (   once(best_tree(Allowed, Tree, _)), length(Tree, Last)
    ->  Arcs = Allowed
    ;   findall(arc(Dependent, Head, mod, -1000.0), ( between(1, Last, Head), Dependent is Head - 1 ), Chain),
        append(Allowed, Chain, Unsorted),
        sort(1, @=<, Unsorted, Arcs),
        once(best_tree(Arcs, Tree, _))
    ).

spelled_out(Last, Score-reading(Steps, RootPairs, Agreement), reading(Score, Tree, Pairs, Support)) :-
    sort(1, @<, Steps, Sorted),
    maplist(arg(1), Sorted, Tree),
    append(Sorted, [step(arc(Last, none, root, 0), RootPairs, Agreement)], All),
    findall(Pair, ( member(step(_, Own, _), All), member(Pair, Own) ), Repeated),
    list_to_set(Repeated, Pairs),
    findall(support(Index, Pair, Relation, Earlier, Place),
            member(step(arc(Index, _, _, _), _, agreement(Pair, Relation, Earlier, Place)), All),
            Support).
