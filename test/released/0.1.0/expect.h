// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RELEASED_EXPECT_H
#define OSPF_TE_RELEASED_EXPECT_H

#include <cmath>
#include <cstdlib>
#include <iostream>

#define EXPECT(...) Expect(static_cast<bool>(__VA_ARGS__), __LINE__, #__VA_ARGS__)

inline void
Expect(bool holds, int line, const char* text)
{
    if (!holds)
    {
        std::cerr << "line " << line << ": " << text << '\n';
        std::exit(1);
    }
}

inline bool
Near(double value, double expected, double tolerance = 1e-5)
{
    return std::abs(value - expected) <= tolerance;
}

template <typename... Parts>
int
RunAll(Parts... parts)
{
    try
    {
        (parts(), ...);
        return 0;
    }
    catch (const std::exception& error)
    {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

#endif // OSPF_TE_RELEASED_EXPECT_H
