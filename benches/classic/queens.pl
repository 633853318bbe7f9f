% All the ways to place eight queens.

take(X, [X|Xs], Xs).
take(X, [Y|Ys], [Y|Zs]) :- take(X, Ys, Zs).

place([], Placed, Placed).
place([Row|Rows], Placed, Queens) :-
    take(Queen, [Row|Rows], Rest),
    safe(Placed, Queen, 1),
    place(Rest, [Queen|Placed], Queens).

safe([], _, _).
safe([Other|Placed], Queen, Distance) :-
    Queen =\= Other + Distance,
    Queen =\= Other - Distance,
    Further is Distance + 1,
    safe(Placed, Queen, Further).

rounds(100).
round :- findall(Queens, place([1, 2, 3, 4, 5, 6, 7, 8], [], Queens), All), length(All, 92).
