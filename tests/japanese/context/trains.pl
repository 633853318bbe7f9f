% Buying train tickets, with attributes in a hierarchy and one that governs another.

sense(切符, ticket).      sense(電車, train).      sense(特急, express).     sense(窓口, counter).
sense(駅, station).       sense(席, seat).         sense(東京, tokyo).       sense(大阪, osaka).
sense(明日, tomorrow).    sense(朝, morning).      sense(自由席, unreserved). sense(指定席, reserved).
sense(安い, cheap).       sense(速い, fast).       sense(円, yen).           sense(枚, sheets).
sense(運賃, fare).        sense(日付, date).       sense(売る, sell).        sense(買う, buy).
sense(乗る, ride).        sense(乗れる, ride).     sense(探す, search).      sense(出発, depart).
sense(いつ, day).         sense(働く, work).

isa(express, train).      isa(ticket, thing).      isa(train, thing).        isa(counter, thing).
isa(tokyo, city).         isa(osaka, city).        isa(city, place).         isa(tomorrow, day).
isa(morning, hour).       isa(unreserved, seating). isa(reserved, seating).  isa(cheap, money).
isa(yen, money).          isa(fast, speed).        isa(sheets, amount).
isa(branch, location).    isa(travel_date, date).  isa(sale_date, date).

attribute(ticket, fare, money).       attribute(ticket, origin, city).     attribute(ticket, destination, city).
attribute(ticket, class, seating).    attribute(ticket, travel_date, day). attribute(train, speed, speed).
attribute(train, carriage, seating).  attribute(train, departure, hour).   attribute(counter, branch, city).
attribute(counter, opening, hour).    attribute(sell, seller, counter).    attribute(sell, item, ticket).
attribute(buy, item, ticket).         attribute(buy, count, amount).       attribute(buy, sale_date, day).
attribute(ride, vehicle, train).      attribute(ride, pass, ticket).       attribute(search, item, thing).
attribute(work, location, place).

marks(origin, から).      marks(destination, まで). marks(destination, へ).  marks(seller, が).
marks(item, を).          marks(vehicle, に).      marks(pass, で).          marks(location, で).

governs(speed, carriage).
