# Times BoolNet's search for the synchronous attractors of a network.
#
# Usage: Rscript boolnet.R FILE METHOD FORM [GENE...]
# The form is "tables" or "symbolic", and the genes are held at 0. Loading is not timed, and ends with the line
# "loaded". Then come the seconds, and each attractor's cycle length and basin size (NA for a SAT method).
library(BoolNet)

arguments <- commandArgs(trailingOnly = TRUE)
symbolic <- arguments[3] == "symbolic"
held <- arguments[-(1:3)]
network <- suppressWarnings(loadNetwork(arguments[1], symbolic = symbolic))
if (length(held) > 0) network <- fixGenes(network, held, 0)
invisible(gc())
cat("loaded\n")
flush(stdout())

# The repeats are those of `best` in measure.py. Sys.time counts microseconds, and system.time only milliseconds.
# Rotating each cycle to a canonical start is needless work, but the symbolic form fails without it.
times <- c()
while (length(times) < 3 && sum(times) < 0.5) {
  start <- Sys.time()
  found <- getAttractors(network, method = arguments[2], canonical = symbolic, returnTable = FALSE)
  times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
}
cat(min(times), "\n")
for (attractor in found$attractors) {
  if (symbolic) {
    cat(sprintf("%d NA\n", nrow(attractor)))
  } else {
    cat(sprintf("%d %.0f\n", ncol(attractor$involvedStates), as.numeric(attractor$basinSize)))
  }
}
