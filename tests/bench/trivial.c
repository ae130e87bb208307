#include <stdio.h>

int main(void)
{
    return puts("x = 1") < 0;
}
