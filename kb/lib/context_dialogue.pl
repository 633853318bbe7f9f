:- module(context_dialogue, [dialogue_turn/3]).

% What the dialogue mode prints.

%! dialogue_turn(+Text, +Context0, -Context)
%  Interprets each sentence of Text and prints its arcs and pairs. Where the context changed the reading,
%  says which earlier pair did.
dialogue_turn(Text, Context0, Context) :-
    ja_sentences(Text, Sentences),
    foldl(sentence_turn, Sentences, Context0, Context).

sentence_turn(Sentence, Context0, Context) :-
    once(interpret(Sentence, Context0, Reading, Context, [support(Support)])),
    once(interpret(Sentence, [], Alone, _)),
    Reading = reading(Bunsetsu, Tree, Pairs),
    forall(member(arc(Dependent, Head, _, _), Tree),
           ( surface(Bunsetsu, Dependent, From), surface(Bunsetsu, Head, To), format("  ~w → ~w~n", [From, To]) )),
    forall(member(Pair, Pairs), ( write('  '), write_pair(Pair), nl )),
    forall(member(Each, Support), print_decision(Each, Reading, Alone)).

% Agreement that only confirms what the sentence would have meant anyway decides nothing.
print_decision(support(Index, Pair, Relation, Earlier, Place), reading(Bunsetsu, Tree, _), reading(_, Usual, Pairs)) :-
    (   Place = sentence(Said),
        (   memberchk(arc(Index, Head, _, _), Tree), memberchk(arc(Index, Rival, _, _), Usual), Head \== Rival
        ->  maplist(surface(Bunsetsu), [Index, Head, Rival], Surfaces),
            format("  ~w goes with ~w, not ~w,", Surfaces)
        ;   \+ memberchk(Pair, Pairs),
            surface(Bunsetsu, Index, Surface),
            format("  ~w gives ", [Surface]), write_pair(Pair), write(',')
        )
    ->  format("~n    because ~w said ", [Said]), write_pair(Earlier), format(" (~w)~n", [Relation])
    ;   true
    ).

surface(Bunsetsu, Index, Surface) :-
    nth0(Index, Bunsetsu, Each),
    bunsetsu_surface(Each, Surface).

write_pair(pair(Concept, Attribute, Value)) :- format("~q: ~q = ~q", [Concept, Attribute, Value]).
