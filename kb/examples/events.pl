% Who did what: kakari parse --kb kb/examples/events.pl --query 'event(Verb, Who, What)' FILE
event(Verb, Who, What) :-
    depends(Subject, Predicate, case(ga)),
    depends(Object, Predicate, case(wo)),
    maplist(bunsetsu_lemma, [Predicate, Subject, Object], [Verb, Who, What]).
