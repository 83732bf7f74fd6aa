// SPDX-License-Identifier: GPL-2.0-only

#include "parallel-runs.h"

#include "wlan-summary.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <boost/interprocess/anonymous_shared_memory.hpp>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace ns3::indoorstudy
{
namespace
{

constexpr std::array FIGURES{&WlanResult::throughput,
                             &WlanResult::frameErrorRate,
                             &WlanResult::delay,
                             &WlanResult::outage,
                             &WlanResult::fairness};

/// What the processes share, besides the results.
struct Board
{
    std::atomic<std::size_t> nextRun{0};
    std::atomic<std::size_t> done{0};
    std::atomic<bool> failed{false};
    std::array<char, 4096> message{}; //!< of the first to fail
};

/// Shows the progress until the children have ended. \return whether all succeeded
bool
Await(std::vector<pid_t> children, const Board& board, std::size_t total)
{
    bool succeeded = true;
    std::size_t shown = 0;
    ShowProgress(shown, total);
    const auto hasEnded = [&](pid_t child) {
        int status = 0;
        const pid_t ended = waitpid(child, &status, WNOHANG);
        succeeded = succeeded && ended >= 0 && status == 0;
        return ended != 0;
    };
    while (!children.empty())
    {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        children.erase(std::remove_if(children.begin(), children.end(), hasEnded), children.end());
        for (const pid_t child : succeeded ? std::vector<pid_t>() : children)
        {
            kill(child, SIGTERM);
        }
        while (shown < board.done)
        {
            ShowProgress(++shown, total);
        }
    }
    return succeeded;
}

} // namespace

std::vector<std::vector<WlanResult>>
RunInParallel(const ParallelRuns& work,
              const std::function<WlanResult(std::size_t, std::size_t)>& simulate)
{
    const std::size_t width = FIGURES.size() + work.stations;
    const auto memory = boost::interprocess::anonymous_shared_memory(
        sizeof(Board) + work.runs * work.cases * width * sizeof(double));
    Board& board = *new (memory.get_address()) Board;
    const auto row = [&](std::size_t run, std::size_t index) {
        return reinterpret_cast<double*>(&board + 1) + (run * work.cases + index) * width;
    };
    const pid_t parent = getpid();
    const auto serve = [&] {
        for (std::size_t run = board.nextRun++; run < work.runs; run = board.nextRun++)
        {
            for (std::size_t i = 0; i < work.cases && getppid() == parent; ++i, ++board.done)
            {
                const WlanResult result = simulate(run, i);
                double* cell = row(run, i);
                for (const auto figure : FIGURES)
                {
                    *cell++ = result.*figure;
                }
                std::copy_n(result.stations.begin(), work.stations, cell);
            }
        }
    };

    std::cout.flush();
    std::vector<pid_t> children;
    for (std::size_t i = 0; i < std::min(work.jobs, work.runs); ++i)
    {
        const pid_t child = fork();
        if (child > 0)
        {
            children.push_back(child);
        }
        else if (child == 0)
        {
            try
            {
                serve();
            }
            catch (const std::exception& error)
            {
                // The parent ends all children once one fails, so only the first may report it.
                if (board.failed.exchange(true))
                {
                    _exit(0);
                }
                std::snprintf(board.message.data(), board.message.size(), "%s", error.what());
                _exit(1);
            }
            _exit(0);
        }
    }
    if (children.empty())
    {
        throw IndoorChannelError("cannot start a process");
    }
    if (!Await(children, board, work.runs * work.cases))
    {
        throw IndoorChannelError(board.message[0] != 0 ? board.message.data()
                                                       : "a simulation crashed or was killed");
    }

    std::vector results(work.cases, std::vector<WlanResult>(work.runs));
    for (std::size_t i = 0; i < work.cases; ++i)
    {
        for (std::size_t run = 0; run < work.runs; ++run)
        {
            const double* cell = row(run, i);
            for (const auto figure : FIGURES)
            {
                results[i][run].*figure = *cell++;
            }
            results[i][run].stations.assign(cell, cell + work.stations);
        }
    }
    return results;
}

} // namespace ns3::indoorstudy
