// SPDX-License-Identifier: GPL-2.0-only

// Runs the suites that it is linked with, where there is no ns-3 tree to provide test.py.

#include "ns3/test.h"

int
main(int argc, char* argv[])
{
    return ns3::TestRunner::Run(argc, argv);
}
