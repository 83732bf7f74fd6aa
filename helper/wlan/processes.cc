// SPDX-License-Identifier: GPL-2.0-only

#include "processes.h"

#include "ns3/indoor-channel-error.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <list>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace ns3::indoorchannel
{

namespace
{

/// The exit status of a child that has written an error's message in place of its outcome.
constexpr int THREW = 3;

std::string
Pack(const Outcome& outcome)
{
    const std::size_t count = outcome.numbers.size();
    std::string bytes(reinterpret_cast<const char*>(&count), sizeof(count));
    bytes.append(reinterpret_cast<const char*>(outcome.numbers.data()), count * sizeof(double));
    return bytes + outcome.text;
}

Outcome
Unpack(const std::string& bytes)
{
    std::size_t count = 0;
    bytes.copy(reinterpret_cast<char*>(&count), sizeof(count));
    Outcome outcome{std::vector<double>(count),
                    bytes.substr(sizeof(count) + count * sizeof(double))};
    bytes.copy(reinterpret_cast<char*>(outcome.numbers.data()),
               count * sizeof(double),
               sizeof(count));
    return outcome;
}

[[noreturn]] void
Serve(int pipe, const std::function<Outcome()>& work)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
    std::string bytes;
    int status = 0;
    try
    {
        bytes = Pack(work());
    }
    catch (const std::exception& error)
    {
        bytes = dynamic_cast<const std::bad_alloc*>(&error) ? OUT_OF_MEMORY : error.what();
        status = THREW;
    }
    FILE* file = fdopen(pipe, "w");
    const bool sent = file != nullptr &&
                      std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
                      std::fflush(file) == 0;
    _exit(sent ? status : 1);
}

/// A task's process, which is ended with this object.
class Child
{
  public:
    Child(std::size_t task, const std::function<Outcome(std::size_t)>& work)
        : task(task)
    {
        std::array<int, 2> ends{-1, -1};
        m_process = ::pipe(ends.data()) == 0 ? fork() : -1;
        if (m_process == 0)
        {
            close(ends[0]);
            Serve(ends[1], [&] { return work(task); });
        }
        const std::string cause = std::strerror(errno);
        close(ends[1]);
        pipe = ends[0];
        if (m_process < 0)
        {
            close(pipe);
            throw IndoorChannelError("cannot start a process: " + cause);
        }
    }

    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    ~Child()
    {
        if (m_process > 0)
        {
            kill(m_process, SIGKILL);
            Wait();
        }
        close(pipe);
    }

    /// Takes what it has written. \return whether more is to come
    bool Read()
    {
        std::array<char, 65536> block{};
        const ssize_t size = read(pipe, block.data(), block.size());
        m_bytes.append(block.data(), size > 0 ? size : 0);
        return size > 0 || (size < 0 && errno == EINTR);
    }

    Outcome Finish()
    {
        const int status = Wait();
        if (WIFEXITED(status) && WEXITSTATUS(status) == THREW)
        {
            throw IndoorChannelError(m_bytes);
        }
        if (status != 0 || m_bytes.empty())
        {
            throw IndoorChannelError(
                "a simulation crashed or was killed" +
                (WIFSIGNALED(status) ? std::string(": ") + strsignal(WTERMSIG(status)) : ""));
        }
        return Unpack(m_bytes);
    }

    const std::size_t task;
    int pipe{-1};

  private:
    int Wait()
    {
        int status = 0;
        while (waitpid(m_process, &status, 0) < 0 && errno == EINTR)
        {
        }
        m_process = -1;
        return status;
    }

    pid_t m_process{-1};
    std::string m_bytes;
};

} // namespace

std::vector<Outcome>
RunInProcesses(std::size_t tasks, std::size_t jobs, const std::function<Outcome(std::size_t)>& work)
{
    std::vector<Outcome> outcomes(tasks);
    std::list<Child> children;
    std::size_t done = 0;
    std::cout.flush();
    ShowProgress(done, tasks);
    while (done < tasks)
    {
        while (children.size() < jobs && done + children.size() < tasks)
        {
            children.emplace_back(done + children.size(), work);
        }
        std::vector<pollfd> pipes;
        for (const Child& child : children)
        {
            pipes.push_back({child.pipe, POLLIN, 0});
        }
        poll(pipes.data(), pipes.size(), -1);
        auto child = children.begin();
        for (const pollfd& pipe : pipes)
        {
            if (pipe.revents == 0 || child->Read())
            {
                ++child;
                continue;
            }
            outcomes[child->task] = child->Finish();
            child = children.erase(child);
            ShowProgress(++done, tasks);
        }
    }
    return outcomes;
}

void
ShowProgress(std::size_t done, std::size_t total)
{
    const bool terminal = isatty(STDERR_FILENO) != 0;
    if (terminal || (done > 0 && done * 10 / total > (done - 1) * 10 / total))
    {
        std::cerr << (terminal ? "\r" : "") << done << " of " << total << " simulations done"
                  << (terminal && done < total ? "" : "\n") << std::flush;
    }
}

} // namespace ns3::indoorchannel
