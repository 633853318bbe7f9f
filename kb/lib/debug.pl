:- module(debug, [debug/1, nodebug/1, debugging/1, debug/3]).

% Messages that are switched on by topic.

:- dynamic(topic/1).

%! debug(?Topic)
%  Switches on the messages whose topic unifies with Topic.
debug(Topic) :- assertz(topic(Topic)).

%! nodebug(?Topic)
%  Switches them off.
nodebug(Topic) :- retractall(topic(Topic)).

%! debugging(?Topic)
%  The messages of Topic are on.
debugging(Topic) :- \+ \+ topic(Topic).

%! debug(+Topic, +Format, +Arguments)
%  Writes a line to standard error, if the messages of Topic are on.
debug(Topic, Format, Arguments) :-
    (   debugging(Topic)
    ->  format(atom(Text), Format, Arguments), format(user_error, '% ~w~n', [Text])
    ;   true
    ).
