# A car park with no room to queue, written as older simulators are: it reads a file of settings,
# and writes a table. It knows nothing of repfarm.

# Park and Miller's generator, whose seeds run from 1 to 2147483646.
function uniform() {
  state = (48271 * state) % 2147483647
  return state / 2147483647
}

function free_space(    space) {
  for (space = 1; space <= setting["spaces"]; space++) if (free_at[space] <= now) return space
  return 0
}

/^[a-z]/ { setting[$1] = $2 + 0 }

END {
  state = setting["seed"]
  summary = "out/summary.csv"
  print "hours,turned_away" > summary
  while (now < setting["warm_up"] + setting["hours"]) {
    now -= log(uniform()) / setting["cars_an_hour"]
    stay = 2 * setting["mean_stay"] * uniform()
    space = free_space()
    if (space) free_at[space] = now + stay
    if (now >= setting["warm_up"]) {
      cars++
      lost += !space
    }
  }
  print setting["hours"] "," lost / cars > summary
  print "Counted " cars " cars"
}
