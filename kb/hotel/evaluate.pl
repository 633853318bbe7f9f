% Scores a file of dialogues:
%
%     kakari kb/hotel/evaluate.pl kb/hotel/held_out.pl -g evaluate

:- ensure_loaded(domain).

% Prints how many utterances get every bunsetsu and head right, and how many get exactly the right pairs.
evaluate :-
    aggregate_all(count, dialogue(_, _, _, _), Total),
    format("~d dialogues~t~20|~t~w~16+~t~w~16+~n", [Total, structure, meaning]),
    forall(member(Mode, ['without context', 'with context']),
           ( format("~w~t~20|", [Mode]),
             forall(member(Measure, [structure, meaning]), print_accuracy(Mode, Measure)),
             nl )).

print_accuracy(Mode, Measure) :-
    accuracy(Mode, Measure, Right, Percent),
    format("~t~d (~1f%)~16+", [Right, Percent]).

accuracy(Mode, Measure, Right, Percent) :-
    aggregate_all(count, dialogue(_, _, _, _), Total),
    aggregate_all(count, ( outcome(Mode, _, Found, Wanted), agrees(Measure, Found, Wanted) ), Right),
    Percent is 100.0 * Right / Total.

% Prints each utterance that is misread in its context.
misreadings :-
    forall(( outcome('with context', Dialogue, Found, Wanted), Found \== Wanted ),
           format("~q~n  found  ~q~n  wanted ~q~n", [Dialogue, Found, Wanted])).

agrees(structure, Structure-_, Structure-_).
agrees(meaning, _-Meaning, _-Meaning).

outcome(Mode, Earlier-Text, (Surfaces-Heads)-Meaning, (WantedSurfaces-WantedHeads)-WantedMeaning) :-
    dialogue(Earlier, Spaced, WantedHeads, WantedPairs),
    atomic_list_concat(WantedSurfaces, ' ', Spaced),
    atomic_list_concat(WantedSurfaces, Text),
    sort(WantedPairs, WantedMeaning),
    ( Mode == 'with context' -> foldl(hear, Earlier, [], Context) ; Context = [] ),
    once(interpret(Text, Context, reading(Bunsetsu, Tree, Pairs), _)),
    maplist(bunsetsu_surface, Bunsetsu, Surfaces),
    findall(Head, member(arc(_, Head, _, _), Tree), Heads),
    findall(Concept:Attribute=Value, member(pair(Concept, Attribute, Value), Pairs), Found),
    sort(Found, Meaning).

hear(Sentence, Context0, Context) :- once(interpret(Sentence, Context0, _, Context)).
