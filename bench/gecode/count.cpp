// Counts the solutions of a FlatZinc model with Gecode, and prints the count and the seconds taken.
//
// fzn-gecode writes a line for every solution and passes each through one queue, which takes longer than the
// search. Here the search tree is cut into subtrees, and each thread counts whole subtrees in silence.
//
// Usage: count MODEL.fzn THREADS SECONDS. It starts afresh, with a line each time, until SECONDS have passed.

#include <atomic>
#include <chrono>
#include <deque>
#include <gecode/flatzinc.hh>
#include <iostream>
#include <memory>
#include <thread>
#include <vector>

using Gecode::Space;
using Subtrees = std::deque<std::unique_ptr<Space>>;

// Expands the tree breadth first until it has the wanted number of subtrees. Returns the solutions met.
static long split(Subtrees &open, size_t wanted) {
  long solutions = 0;
  while (!open.empty() && open.size() < wanted) {
    auto node = std::move(open.front());
    open.pop_front();
    auto status = node->status();
    solutions += status == Gecode::SS_SOLVED;
    if (status != Gecode::SS_BRANCH) continue;
    std::unique_ptr<const Gecode::Choice> choice(node->choice());
    for (unsigned i = 0; i < choice->alternatives(); i++) {
      open.emplace_back(node->clone());
      open.back()->commit(*choice, i);
    }
  }
  return solutions;
}

static long count(Space *root) {
  long solutions = 0;
  Gecode::DFS<Space> search(root);
  while (std::unique_ptr<Space>(search.next())) solutions++;
  return solutions;
}

// Reads a model and counts its solutions. Returns -1 if it cannot be read.
static long solve(const char *path, int threads) {
  Gecode::FlatZinc::FlatZincOptions options("count");
  Gecode::FlatZinc::Printer printer;
  auto *root = Gecode::FlatZinc::parse(path, printer);
  if (!root) return -1;
  root->createBranchers(printer, root->solveAnnotations(), options, false);
  root->shrinkArrays(printer);

  Subtrees open;
  open.emplace_back(root);
  std::atomic<long> solutions = split(open, threads > 1 ? 64 * threads : 1);
  std::atomic<size_t> next = 0;
  auto work = [&] {
    for (size_t i; (i = next++) < open.size();) solutions += count(open[i].get());
  };
  std::vector<std::thread> helpers;
  for (int i = 1; i < threads; i++) helpers.emplace_back(work);
  work();
  for (auto &helper : helpers) helper.join();
  return solutions;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const double repeating = std::stod(argv[3]);
  double spent = 0;
  do {
    const auto start = std::chrono::steady_clock::now();
    const long solutions = solve(argv[1], std::stoi(argv[2]));
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (solutions < 0) return 1;
    std::cout << solutions << ' ' << elapsed.count() << '\n';
    spent += elapsed.count();
  } while (spent < repeating);
}
