def main(n: int) -> None:
    for i in range(n):
        print(i)


main(int(input()))
