val times = [Time.fromMilliseconds 1236, Time.fromReal ~0.5, Time.+ (Time.fromSeconds 3, Time.fromMicroseconds 7)]
val () = app (fn digits => line (list (Time.fmt digits) times)) [2, 6]
val () = line (list (LargeInt.toString o Time.toMilliseconds) times)
val () = line (list (option Time.toString o Time.fromString) [" 1.5x", "~.25", "2", "x", "."])

fun utc (year, month, day, hour) =
  Date.date {year = year, month = month, day = day, hour = hour, minute = 4, second = 5, offset = SOME Time.zeroTime}
val dates = [utc (2000, Date.Feb, 29, 0), utc (2001, Date.Feb, 29, 25), utc (1999, Date.Dec, 31, 23), utc (2024, Date.Jan, 0, ~1)]
val () = app (fn date => line (Date.toString date ^ Date.fmt " %j %A %B %I%p %U %W %w %y %%" date)) dates
val () = line (list (LargeInt.toString o Time.toSeconds o Date.toTime) dates)
val () = line (Date.toString (Date.fromTimeUniv (Time.fromSeconds 1234567890)))
val () = line (order (Date.compare (hd dates, List.last dates)))
val () = line (list (option (int o Date.yearDay) o Date.fromString) ["Wed Mar 08 19:06:45 1995", "Wed Mar"])
