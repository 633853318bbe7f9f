% Times both routes from text to meaning, in the hotel domain. docs/context.md has the figures.
%
%     kakari benches/context.pl -g main

:- ensure_loaded('../kb/hotel/domain').

% Each has 20 characters.
utterance('駅前のホテルに3日間泊まりたいんですけど').
utterance('この近くの地図を売っている店を教えてね。').
utterance('料金が安い旅館の静かな部屋を予約したい。').
utterance('えきまえのやすいりょかんをよやくしたいな').
utterance('5000円以内で泊まれる宿を教えてくれる').

main :-
    forall(member(Route, [interpret, understand]), ( alone(Route), dialogue(Route) )).

turn(Route, Text, Context0, Context) :- once(call(Route, Text, Context0, _, Context)).

milliseconds(Goal, Time) :-
    Start is cputime, call(Goal), Time is 1000 * (cputime - Start).

alone(Route) :-
    format("~w, least of 20 runs~n", [Route]),
    forall(utterance(Text),
           ( aggregate_all(min(Time), ( between(1, 20, _), milliseconds(turn(Route, Text, [], _), Time) ), Least),
             format("~t~2f ms~10|  ~w~n", [Least, Text]) )).

% No utterance has a topic, so nothing but the window bounds the context. A number that changes makes each
% turn new to the chart.
dialogue(Route) :-
    format("~w, median of each 100 of 1000 turns~n ", [Route]),
    numlist(0, 9, Hundreds),
    foldl(hundred_turns(Route), Hundreds, [], _),
    format(" ms~n").

hundred_turns(Route, Hundred, Context0, Context) :-
    First is 1000 + 100 * Hundred, Last is First + 99,
    findall(Text, ( between(First, Last, Yen), priced(Yen, Text) ), Texts),
    foldl(timed_turn(Route), Texts, Times, Context0, Context),
    msort(Times, Sorted), nth1(50, Sorted, Median),
    format(" ~1f", [Median]).

timed_turn(Route, Text, Time, Context0, Context) :- milliseconds(turn(Route, Text, Context0, Context), Time).

priced(Yen, Text) :-
    Choice is Yen mod 3,
    nth0(Choice, [円の駅前のホテルに泊まりたいです, 円以内で泊まれる宿を教えて下さい, 円の静かな部屋を予約したいんです], Rest),
    atomic_list_concat([Yen, Rest], Text).
