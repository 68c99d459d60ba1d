// Counts the solutions of a FlatZinc model with Gecode, and prints the count and the seconds taken.
//
// fzn-gecode formats every solution slowly and passes each through one queue, which takes longer than the
// search. Here the search tree is cut into subtrees, and each thread searches whole subtrees by itself.
//
// Usage: count MODEL.fzn THREADS [FILE]. The file gets a line for each solution, with its output variables.

#include <atomic>
#include <chrono>
#include <cstdio>
#include <deque>
#include <gecode/flatzinc.hh>
#include <iostream>
#include <memory>
#include <string>
#include <thread>
#include <vector>

using Gecode::Space;
using Gecode::FlatZinc::FlatZincSpace;
using Subtrees = std::deque<std::unique_ptr<Space>>;

// Expands the tree breadth first until it has the wanted number of subtrees, or only solutions are left.
static void split(Subtrees &open, size_t wanted) {
  Subtrees solved;
  while (!open.empty() && open.size() + solved.size() < wanted) {
    auto node = std::move(open.front());
    open.pop_front();
    auto status = node->status();
    if (status == Gecode::SS_SOLVED) solved.push_back(std::move(node));
    if (status != Gecode::SS_BRANCH) continue;
    std::unique_ptr<const Gecode::Choice> choice(node->choice());
    for (unsigned i = 0; i < choice->alternatives(); i++) {
      open.emplace_back(node->clone());
      open.back()->commit(*choice, i);
    }
  }
  for (auto &node : solved) open.push_back(std::move(node));
}

// Counts the solutions of a subtree, and writes them to the listing if there is one.
static long count(Space *root, std::FILE *listing) {
  long solutions = 0;
  std::string lines;
  Gecode::DFS<Space> search(root);
  while (std::unique_ptr<Space> solution{search.next()}) {
    solutions++;
    if (!listing) continue;
    for (const auto &variable : static_cast<FlatZincSpace &>(*solution).iv) {
      lines += std::to_string(variable.val());
      lines += ',';
    }
    lines.back() = '\n';
  }
  if (listing) std::fwrite(lines.data(), 1, lines.size(), listing);
  return solutions;
}

// Reads a model and counts its solutions. Returns -1 if it cannot be read.
static long solve(const char *path, int threads, std::FILE *listing) {
  Gecode::FlatZinc::FlatZincOptions options("count");
  Gecode::FlatZinc::Printer printer;
  auto *root = Gecode::FlatZinc::parse(path, printer);
  if (!root) return -1;
  root->createBranchers(printer, root->solveAnnotations(), options, false);
  root->shrinkArrays(printer);

  Subtrees open;
  open.emplace_back(root);
  split(open, threads > 1 ? 64 * threads : 1);
  std::atomic<long> solutions = 0;
  std::atomic<size_t> next = 0;
  auto work = [&] {
    for (size_t i; (i = next++) < open.size();) solutions += count(open[i].get(), listing);
  };
  std::vector<std::thread> helpers;
  for (int i = 1; i < threads; i++) helpers.emplace_back(work);
  work();
  for (auto &helper : helpers) helper.join();
  return solutions;
}

int main(int argc, char **argv) {
  if (argc != 3 && argc != 4) return 2;
  std::FILE *listing = argc == 4 ? std::fopen(argv[3], "w") : nullptr;
  if (argc == 4 && !listing) return 1;
  const auto start = std::chrono::steady_clock::now();
  const long solutions = solve(argv[1], std::stoi(argv[2]), listing);
  if (solutions < 0 || (listing && std::fclose(listing) != 0)) return 1;
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << solutions << ' ' << elapsed.count() << '\n';
}
