:- module(g3, [g3_parse/2, g3_trace/2, g3_current_words/1, g3_current_objects/1]).

% Parsing with the loaded G3 grammars. Matching is native; this calls the methods, which may backtrack.

%! g3_parse(+Words, -Objects)
%  Parses a list of word(Class, Surface, Features). Objects are those still valid at the end, oldest
%  first. There is an answer for each choice of the rule sets' methods.
g3_parse(Words, Objects) :-
    '$g3_start'(Words, false, Workspace),
    run(Workspace, Objects).

%! g3_trace(+Words, -Objects)
%  Like g3_parse/2, and prints which rule made each object and which method dropped each candidate.
g3_trace(Words, Objects) :-
    '$g3_start'(Words, true, Workspace),
    run(Workspace, Objects).

%! g3_current_words(-Words)
%  In a guard or a method, the words being parsed.
g3_current_words(Words) :- '$g3_current'(words, Words).

%! g3_current_objects(-Objects)
%  In a guard or a method, the objects that are valid so far.
g3_current_objects(Objects) :- '$g3_current'(objects, Objects).

run(Workspace, Objects) :-
    '$g3_run'(Workspace, Events, Request),
    show_all(Events),
    serve(Request, Events, Workspace, Objects).

serve(done(Objects), _, _, Objects).
serve(ask(Method, Candidates), Events, Workspace, Objects) :-
    (   Events == []
    ->  call(Method, Candidates, Chosen)
    ;   call_traced(Method, Candidates, Chosen)
    ),
    '$g3_choose'(Workspace, Chosen),
    run(Workspace, Objects).

call_traced(Module:Method, Candidates, Chosen) :-
    Answers = answers(0),
    (   call(Module:Method, Candidates, Chosen)
    *-> arg(1, Answers, Before),
        Count is Before + 1,
        nb_setarg(1, Answers, Count),
        ( Count > 1 -> format("method ~q: choice ~d~n", [Method, Count]) ; true )
    ;   format("method ~q fails~n", [Method]),
        fail
    ).

show_all([]).
show_all([Event|Events]) :- show(Event), show_all(Events).

show(made(Object)) :-
    '$g3_rule'(Object, Rule, Place),
    '$g3_name'(Object, Name),
    format("made ~w by ~w at ~w~n", [Name, Rule, Place]).
show(invalidated(Object)) :-
    '$g3_name'(Object, Name),
    format("  invalidated ~w~n", [Name]).
show(skipped(Candidate, Part)) :-
    '$g3_name'(Candidate, Name),
    '$g3_name'(Part, PartName),
    format("skipped ~w: ~w is no longer valid~n", [Name, PartName]).
show(asked(Set, Method, Candidates)) :-
    length(Candidates, Count),
    ( Count =:= 1 -> Noun = candidate ; Noun = candidates ),
    format("method ~q of ~q: ~d ~w~n", [Method, Set, Count, Noun]).
show(dropped(Candidate, Method)) :-
    '$g3_name'(Candidate, Name),
    format("  ~q dropped ~w~n", [Method, Name]).
