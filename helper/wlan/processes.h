// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PROCESSES_H
#define INDOOR_CHANNEL_PROCESSES_H

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// What to say in place of std::bad_alloc.
constexpr const char* OUT_OF_MEMORY = "out of memory; try fewer jobs or threads, or lower the loss "
                                      "model's CacheBudget or MaxReflections";

/// What a simulation hands back from its process.
struct Outcome
{
    std::vector<double> numbers;
    std::string text;
};

/**
 * Runs each task in a child process of its own, and shows the progress. ns-3 holds one simulation
 * in a process, and a task that starts from the parent's state cannot depend on any other. The
 * caller must have no other threads.
 *
 * \param jobs processes at a time
 * \return the outcomes, in the order of the tasks
 * \throws IndoorChannelError if a task throws or crashes; the others are then ended
 */
std::vector<Outcome> RunInProcesses(std::size_t tasks,
                                    std::size_t jobs,
                                    const std::function<Outcome(std::size_t)>& work);

/// Shows on the error stream how far the simulations are: in place on a terminal, else by tenths.
void ShowProgress(std::size_t done, std::size_t total);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PROCESSES_H
