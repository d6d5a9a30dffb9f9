# A bakery bakes the same number of loaves each morning, and throws away what is left at night.
week <- function(loaves = 40, mean_demand = 40, price = 3, cost = 1, days = 7) {
  sold <- pmin(rpois(days, mean_demand), loaves)
  data.frame(profit = sum(price * sold - cost * loaves), wasted = sum(loaves - sold))
}
