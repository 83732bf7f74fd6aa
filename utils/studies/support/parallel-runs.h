// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_PARALLEL_RUNS_H
#define INDOOR_CHANNEL_STUDY_PARALLEL_RUNS_H

#include "wlan-traffic.h"

#include <cstddef>
#include <functional>
#include <vector>

namespace ns3::indoorstudy
{

/// What RunInParallel is to do.
struct ParallelRuns
{
    std::size_t runs;     //!< how many
    std::size_t cases;    //!< in each run; one process does them all, in order
    std::size_t stations; //!< in each result
    std::size_t jobs;     //!< processes at a time
};

/**
 * Simulates in child processes, since ns-3 holds one simulation in each, and shows the progress.
 * The caller must have no other threads.
 *
 * \param work its size
 * \param simulate takes the indices of a run and a case
 * \return the results by case and run, without their timelines
 * \throws IndoorChannelError if a simulation throws or crashes
 */
std::vector<std::vector<WlanResult>> RunInParallel(
    const ParallelRuns& work,
    const std::function<WlanResult(std::size_t, std::size_t)>& simulate);

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_PARALLEL_RUNS_H
