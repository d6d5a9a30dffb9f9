# Through one day, customers come at random and wait in one line for any of the clerks.
# A study's designs set the arguments, by name. R's generator is seeded for each replication.
simulate <- function(clerks = 2, mean_gap = 2, mean_service = 3, closing = 480) {
  arrivals <- sort(runif(rpois(1, closing / mean_gap), 0, closing))
  services <- rgamma(length(arrivals), shape = 9, scale = mean_service / 9)
  free_at <- numeric(clerks)
  waits <- numeric(length(arrivals))
  for (i in seq_along(arrivals)) {
    clerk <- which.min(free_at)
    waits[i] <- max(0, free_at[clerk] - arrivals[i])
    free_at[clerk] <- arrivals[i] + waits[i] + services[i]
  }
  list(wait = mean(waits), overtime = max(0, free_at - closing))
}
