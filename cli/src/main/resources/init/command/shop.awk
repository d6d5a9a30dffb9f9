# Stands for a simulator that knows nothing of repfarm: it takes a seed and prints name=value.
# Through one day, customers come at random and wait in one line for any of the clerks.
function exponential(mean,  u) {
  do u = rand(); while (u == 0)
  return -mean * log(u)
}

BEGIN {
  srand(seed)
  for (now = exponential(2); now < 480; now += exponential(2)) {
    first = 1
    for (clerk = 2; clerk <= clerks; clerk++) if (free_at[clerk] < free_at[first]) first = clerk
    start = free_at[first] > now ? free_at[first] : now
    free_at[first] = start + exponential(3)
    waited += start - now
    customers++
  }
  printf "wait=%.10g\ncustomers=%d\n", waited / customers, customers
}
