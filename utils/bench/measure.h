// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BENCH_MEASURE_H
#define INDOOR_CHANNEL_BENCH_MEASURE_H

#include <benchmark/benchmark.h>
#include <cstdio>
#include <ctime>
#include <stdexcept>
#include <sys/resource.h>
#include <sys/wait.h>
#include <type_traits>
#include <unistd.h>

namespace ns3::indoorbench
{

/// \return the processor time that the work takes, s, on all threads
template <typename Work>
double
MeasureSeconds(Work work)
{
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// \return the most memory that this process has held, MB
inline double
GetPeakMegabytes()
{
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) * 1024e-6;
}

/**
 * Does the work in a child process. So each measurement pays for the tables that a process builds
 * once, and has a peak memory of its own.
 *
 * \return what the work returned
 */
template <typename Work>
auto
InOwnProcess(Work work)
{
    decltype(work()) result{};
    static_assert(std::is_trivially_copyable_v<decltype(result)>);
    int ends[2];
    if (pipe(ends) != 0)
    {
        throw std::runtime_error("cannot make a pipe");
    }
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child == 0)
    {
        result = work();
        _exit(write(ends[1], &result, sizeof(result)) == sizeof(result) ? 0 : 1);
    }
    close(ends[1]);
    const bool whole = read(ends[0], &result, sizeof(result)) == sizeof(result);
    close(ends[0]);
    if (child < 0 || waitpid(child, nullptr, 0) != child || !whole)
    {
        throw std::runtime_error("a measurement's process failed");
    }
    return result;
}

/// For a benchmark that does its work once, and gives its own time to State::SetIterationTime.
inline void
TimesItself(benchmark::internal::Benchmark* registered)
{
    registered->Iterations(1)->UseManualTime()->Unit(benchmark::kSecond);
}

} // namespace ns3::indoorbench

#endif // INDOOR_CHANNEL_BENCH_MEASURE_H
