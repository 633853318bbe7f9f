% Eating out.

sense(店, restaurant).    sense(レストラン, restaurant). sense(居酒屋, pub).      sense(ラーメン屋, ramen_shop).
sense(料理, dish).        sense(寿司, sushi).            sense(カレー, curry).    sense(ワイン, wine).
sense(メニュー, menu).    sense(席, seat).               sense(個室, private_room).
sense(駅前, station_front). sense(銀座, ginza).          sense(窓際, by_the_window).
sense(安い, cheap).       sense(高い, expensive).        sense(辛い, spicy).      sense(甘い, sweet).
sense(有名だ, famous).    sense(静かだ, quiet).          sense(ゆっくり, slowly). sense(早い, early).
sense(円, yen).           sense(人, persons).            sense(時, o_clock).      sense(明日, tomorrow).
sense(値段, price).       sense(味, taste).              sense(場所, location).   sense(人数, party_size).
sense(食べる, eat).       sense(出す, serve).            sense(予約する, reserve). sense(探す, search).
sense(行く, go).          sense(注文, order).            sense(友達, friend).     sense(いくら, money).

isa(pub, restaurant).     isa(ramen_shop, restaurant).   isa(sushi, dish).        isa(curry, dish).
isa(dish, food).          isa(wine, food).               isa(private_room, seat). isa(friend, person).
isa(station_front, place). isa(ginza, place).            isa(by_the_window, spot).
isa(cheap, money).        isa(expensive, money).         isa(yen, money).         isa(persons, people).
isa(spicy, flavour).      isa(sweet, flavour).           isa(famous, repute).     isa(quiet, mood).
isa(slowly, pace).        isa(early, clock_time).        isa(o_clock, clock_time). isa(tomorrow, day).
isa(budget, price).

part_of(seat, restaurant). part_of(menu, restaurant).

attribute(restaurant, location, place).  attribute(restaurant, price, money).
attribute(restaurant, reputation, repute). attribute(restaurant, atmosphere, mood).
attribute(restaurant, speciality, food). attribute(food, price, money).
attribute(food, taste, flavour).         attribute(food, reputation, repute).
attribute(seat, position, spot).         attribute(seat, atmosphere, mood).
attribute(eat, object, food).            attribute(eat, site, restaurant).
attribute(eat, manner, pace).            attribute(eat, budget, money).
attribute(eat, companion, person).       attribute(serve, agent, restaurant).
attribute(serve, object, food).          attribute(order, object, food).
attribute(reserve, object, restaurant).  attribute(reserve, object, seat).
attribute(reserve, party_size, people).  attribute(reserve, time, clock_time).
attribute(reserve, date, day).           attribute(search, object, restaurant).
attribute(go, goal, restaurant).         attribute(go, time, clock_time).
attribute(go, date, day).

marks(object, を). marks(agent, が). marks(site, で). marks(budget, で). marks(party_size, で).
marks(goal, に).   marks(time, に).  marks(companion, と).

governs(price, party_size).
