% A picture of each kind, full of text that would be markup if it were not escaped.

odd('</script><img src=x onerror="document.title=\'injected\'">').
odd('<!-- "駅" &amp; \\N ]]>').

top(X) :- middle(X), leaf(X).
middle(X) :- odd(X), guess(X) $ 2.
leaf(X) :- odd(X).

:- dynamic(guess/1).

main :-
    findall(X, odd(X), [A, B]),
    Pictures = [explanation(top(_)), chart(leaf(A)), graph([A, B, 駅], [arc(0,1,A,2), arc(0,2,B,1), arc(1,2,mod,1)])],
    forall(member(File, ['all.html', 'all.svg', 'all.dot']), draw(Pictures, File, [readings(2)])).
